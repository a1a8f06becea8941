namespace MindstormsNav.Core;

/// <summary>An ellipse about the origin.</summary>
/// <param name="Major">Half of the long axis, in metres.</param>
/// <param name="Minor">Half of the short axis, in metres.</param>
/// <param name="Angle">The long axis's direction, in radians.</param>
public readonly record struct Ellipse(double Major, double Minor, double Angle)
{
    /// <summary>Whether an offset from the centre lies inside.</summary>
    public bool Contains(Point offset)
    {
        Point local = new Pose(0, 0, Angle).ToLocal(offset);
        return new Point(local.X / Major, local.Y / Minor).Length <= 1;
    }
}
