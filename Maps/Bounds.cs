using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>An upright rectangle, in metres.</summary>
public readonly record struct Bounds(double MinX, double MinY, double MaxX, double MaxY)
{
    /// <summary>The extent along x.</summary>
    public double Width => MaxX - MinX;

    /// <summary>The extent along y.</summary>
    public double Height => MaxY - MinY;

    /// <summary>The smallest rectangle around some points; of no size, at the origin, if there are none.</summary>
    public static Bounds Around(IEnumerable<Point> points)
    {
        Bounds? bounds = null;
        foreach ((double x, double y) in points)
        {
            bounds = bounds is Bounds b
                ? new Bounds(Math.Min(b.MinX, x), Math.Min(b.MinY, y), Math.Max(b.MaxX, x), Math.Max(b.MaxY, y))
                : new Bounds(x, y, x, y);
        }

        return bounds ?? default;
    }

    /// <summary>The rectangle with a margin on every side.</summary>
    public Bounds Grown(double margin) => new(MinX - margin, MinY - margin, MaxX + margin, MaxY + margin);

    /// <summary>Whether a point is inside or on the edge.</summary>
    public bool Contains(Point point) => point.X >= MinX && point.X <= MaxX && point.Y >= MinY && point.Y <= MaxY;
}
