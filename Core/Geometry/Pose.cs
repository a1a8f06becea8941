namespace MindstormsNav.Core;

/// <summary>Where something is and which way it faces. Its own frame has x forward and y to the left.</summary>
/// <param name="X">Metres.</param>
/// <param name="Y">Metres.</param>
/// <param name="Theta">The heading in radians, counter-clockwise from +x.</param>
public readonly record struct Pose(double X, double Y, double Theta)
{
    /// <summary>The place, without the heading.</summary>
    public Point Position => new(X, Y);

    internal bool IsFinite => double.IsFinite(X + Y + Theta);

    /// <summary>A pose from metres and a heading in degrees.</summary>
    public static Pose FromDegrees(double x, double y, double degrees) => new(x, y, Angles.FromDegrees(degrees));

    /// <summary>Where a displacement, given in the pose's own frame, leads.</summary>
    public static Pose operator +(Pose from, Displacement step) => from.ToWorld(new Pose(step.Forward, step.Left, step.Turn));

    /// <summary>The displacement that leads from the second pose to the first.</summary>
    public static Displacement operator -(Pose to, Pose from)
    {
        Pose local = from.ToLocal(to);
        return new Displacement(local.X, local.Y, local.Theta);
    }

    /// <summary>Converts a point from this pose's frame to the world's.</summary>
    public Point ToWorld(Point local)
    {
        (double sin, double cos) = Math.SinCos(Theta);
        return new Point(X + cos * local.X - sin * local.Y, Y + sin * local.X + cos * local.Y);
    }

    /// <summary>Converts a pose, such as a sensor's mount, from this pose's frame to the world's.</summary>
    public Pose ToWorld(Pose local)
    {
        Point place = ToWorld(local.Position);
        return new Pose(place.X, place.Y, Angles.Wrap(Theta + local.Theta));
    }

    /// <summary>Converts a point from the world's frame to this pose's.</summary>
    public Point ToLocal(Point world)
    {
        (double sin, double cos) = Math.SinCos(Theta);
        Point offset = world - Position;
        return new Point(cos * offset.X + sin * offset.Y, cos * offset.Y - sin * offset.X);
    }

    /// <summary>Converts a pose from the world's frame to this pose's.</summary>
    public Pose ToLocal(Pose world)
    {
        Point place = ToLocal(world.Position);
        return new Pose(place.X, place.Y, Angles.Wrap(world.Theta - Theta));
    }

    /// <summary>The distance between the two places, whatever the headings.</summary>
    public double DistanceTo(Pose other) => Position.DistanceTo(other.Position);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X:0.000} m, {Y:0.000} m, {Angles.ToDegrees(Theta):0.0}°)");
}
