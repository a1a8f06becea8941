using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>A line, an arc or a turn on the spot.</summary>
/// <param name="Length">Metres driven; negative is backwards.</param>
/// <param name="Turn">Radians by which the heading changes, counter-clockwise.</param>
public readonly record struct Manoeuvre(double Length, double Turn)
{
    /// <summary>Where it ends when driven exactly from a pose.</summary>
    public Pose From(Pose start) => start + Displacement.FromArc(Length, Turn);

    /// <summary>Points along a series of manoeuvres, a few centimetres apart.</summary>
    internal static IEnumerable<Point> Trace(Pose start, IEnumerable<Manoeuvre> manoeuvres)
    {
        yield return start.Position;
        foreach (Manoeuvre part in manoeuvres)
        {
            int steps = (int)Math.Clamp(Math.Abs(part.Length) / 0.02, 1, 1000);
            for (int step = 0; step < steps; step++)
            {
                start = new Manoeuvre(part.Length / steps, part.Turn / steps).From(start);
                yield return start.Position;
            }
        }
    }
}
