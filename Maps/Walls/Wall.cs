using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>A straight wall of no thickness, solid from both sides.</summary>
public readonly record struct Wall(Point From, Point To)
{
    /// <summary>A wall between two points, in metres.</summary>
    public Wall(double x1, double y1, double x2, double y2)
        : this(new Point(x1, y1), new Point(x2, y2))
    {
    }

    /// <summary>Metres.</summary>
    public double Length => From.DistanceTo(To);

    /// <summary>The wall's nearest point to another point.</summary>
    public Point NearestTo(Point point)
    {
        Point along = To - From;
        double squared = along.Dot(along);
        return squared == 0 ? From : From + along * Math.Clamp((point - From).Dot(along) / squared, 0, 1);
    }

    /// <summary>Where the two walls' endless lines cross; null if they do so at under <paramref name="leastAngle"/> radians.</summary>
    internal Point? Crossing(Wall other, double leastAngle)
    {
        Point along = To - From, across = other.To - other.From;
        double crossing = along.Cross(across);
        return Math.Abs(crossing) > Math.Sin(leastAngle) * Length * other.Length
            ? From + along * ((other.From - From).Cross(across) / crossing)
            : null;
    }

    /// <summary>How many lengths of <paramref name="direction"/> a ray travels before it meets the wall; infinity if it misses.</summary>
    internal double CastRay(Point from, Point direction)
    {
        Point along = To - From, offset = From - from;
        double crossing = direction.Cross(along);
        double range = offset.Cross(along) / crossing, share = offset.Cross(direction) / crossing;

        // The slack keeps a ray from slipping between two walls where they meet.
        return range >= 0 && share >= -1e-9 && share <= 1 + 1e-9 ? range : double.PositiveInfinity;
    }
}
