namespace MindstormsNav.Core;

/// <summary>A place, with a heading where one is wanted or known.</summary>
/// <param name="X">Metres.</param>
/// <param name="Y">Metres.</param>
/// <param name="Theta">Radians, or null for any heading.</param>
public readonly record struct Waypoint(double X, double Y, double? Theta = null)
{
    /// <summary>The place, without the heading.</summary>
    public Point Position => new(X, Y);

    /// <summary>The full pose, if there is a heading.</summary>
    public Pose? Pose => Theta is double theta ? new Pose(X, Y, theta) : null;

    /// <summary>Every pose is a waypoint.</summary>
    public static implicit operator Waypoint(Pose pose) => new(pose.X, pose.Y, pose.Theta);
}
