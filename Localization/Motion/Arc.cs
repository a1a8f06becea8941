using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>A movement as an arc and a last turn on the spot: v, ω and γ of the velocity model, each times the duration.</summary>
/// <param name="Length">Metres along the arc; negative is backwards.</param>
/// <param name="Turn">Radians turned along the arc.</param>
/// <param name="Drift">Radians turned at its end.</param>
internal readonly record struct Arc(double Length, double Turn, double Drift)
{
    /// <summary>The arc that explains a movement. Its radius is signed, and straight lines and spins are its limits.</summary>
    public static Arc Through(OdometryStep step)
    {
        if (step.Drive == 0)
        {
            return new Arc(0, step.Turn, 0);
        }
        double length = step.FirstTurn == 0 ? step.Drive : step.Drive * step.FirstTurn / Math.Sin(step.FirstTurn);
        return new Arc(length, 2 * step.FirstTurn, Angles.Wrap(step.Turn - 2 * step.FirstTurn));
    }

    public Pose ApplyTo(Pose from) => from + Displacement.FromArc(Length, Turn) with { Turn = Turn + Drift };
}
