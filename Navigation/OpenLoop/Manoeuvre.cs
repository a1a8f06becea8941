using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>A line, an arc or a turn on the spot.</summary>
/// <param name="Length">Metres driven; negative is backwards.</param>
/// <param name="Turn">Radians by which the heading changes, counter-clockwise.</param>
public readonly record struct Manoeuvre(double Length, double Turn)
{
    /// <summary>Where it ends when driven exactly from a pose.</summary>
    public Pose From(Pose start) => start + Displacement.FromArc(Length, Turn);
}
