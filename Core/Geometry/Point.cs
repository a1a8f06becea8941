namespace MindstormsNav.Core;

/// <summary>A place or a vector in the plane, in metres.</summary>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The distance from the origin.</summary>
    public double Length => Math.Sqrt(X * X + Y * Y);

    /// <summary>The direction from the origin, in radians.</summary>
    public double Angle => Math.Atan2(Y, X);

    /// <summary>The point at a distance and direction from the origin.</summary>
    public static Point FromPolar(double length, double radians) => new(length * Math.Cos(radians), length * Math.Sin(radians));

    /// <summary>Adds two vectors.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The vector from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>Scales a vector.</summary>
    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    /// <summary>The straight-line distance to another point.</summary>
    public double DistanceTo(Point other) => (other - this).Length;

    /// <summary>The scalar product.</summary>
    public double Dot(Point other) => X * other.X + Y * other.Y;

    /// <summary>The plane's cross product: positive when <paramref name="other"/> points to the left of this vector.</summary>
    public double Cross(Point other) => X * other.Y - Y * other.X;

    /// <summary>The centre of some points; the origin if there are none.</summary>
    internal static Point Mean(IEnumerable<Point> points)
    {
        (Point sum, int count) = points.Aggregate((Sum: default(Point), Count: 0), (total, point) => (total.Sum + point, total.Count + 1));
        return sum * (1.0 / Math.Max(1, count));
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X:0.000}, {Y:0.000})");
}
