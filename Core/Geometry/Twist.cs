namespace MindstormsNav.Core;

/// <summary>How fast a robot drives and turns.</summary>
/// <param name="Speed">v, in m/s; negative is backwards.</param>
/// <param name="TurnRate">ω, in rad/s, counter-clockwise.</param>
public readonly record struct Twist(double Speed, double TurnRate)
{
    /// <summary>Standing still.</summary>
    public static Twist Zero => default;

    /// <summary>The arc that this twist drives when held for a time.</summary>
    public Displacement Over(double seconds) => Displacement.FromArc(Speed * seconds, TurnRate * seconds);
}
