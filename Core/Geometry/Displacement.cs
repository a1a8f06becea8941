namespace MindstormsNav.Core;

/// <summary>A change of pose, seen from where it began.</summary>
/// <param name="Forward">Metres; negative is backwards.</param>
/// <param name="Left">Metres.</param>
/// <param name="Turn">Radians, counter-clockwise.</param>
public readonly record struct Displacement(double Forward, double Left, double Turn)
{
    /// <summary>The straight-line distance covered.</summary>
    public double Length => Math.Sqrt(Forward * Forward + Left * Left);

    /// <summary>
    /// The exact displacement along a circular arc of a signed length, which turns the heading by <paramref name="turn"/>.
    /// </summary>
    public static Displacement FromArc(double length, double turn)
    {
        // The chord points half way through the turn, and is shorter than the arc by sin(x)/x.
        double half = turn / 2;
        double chord = Math.Abs(half) < 1e-9 ? length : length * Math.Sin(half) / half;
        return new Displacement(chord * Math.Cos(half), chord * Math.Sin(half), turn);
    }
}
