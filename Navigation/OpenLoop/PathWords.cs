using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>
/// The sequences of arcs and lines among which a shortest path must be, for a turning radius of 1 and a first arc to the left
/// (Reeds and Shepp, Optimal paths for a car that goes both forwards and backwards, section 8).
/// </summary>
internal static class PathWords
{
    private const double Quarter = Math.PI / 2;

    /// <summary>Those that lead from the origin to (x, y, φ).</summary>
    public static IEnumerable<Manoeuvre[]> To(double x, double y, double phi)
    {
        // From the centre of the start's left circle to the centres of the goal's left and right circles.
        Point left = new(x - Math.Sin(phi), y - 1 + Math.Cos(phi)), right = new(x + Math.Sin(phi), y - 1 - Math.Cos(phi));

        // Where a word has no solution, a root or an arc cosine in it is NaN.
        return EndingLeft(left.Length, left.Angle, phi).Concat(EndingRight(right.Length, right.Angle, phi))
            .Where(word => word.All(part => double.IsFinite(part.Length)));
    }

    private static IEnumerable<Manoeuvre[]> EndingLeft(double apart, double direction, double phi)
    {
        yield return [Left(direction), Straight(apart), Left(phi - direction)];

        double middle = -2 * Math.Asin(apart / 4), first = direction + middle / 2 + Math.PI;
        yield return [Left(first), Right(middle), Left(phi - first + middle)];

        double tangent = Tangent(apart);
        first = direction + Math.Atan2(tangent, -2);
        yield return [Left(first), Right(-Quarter), Straight(2 - tangent), Left(phi - Quarter - first)];
    }

    private static IEnumerable<Manoeuvre[]> EndingRight(double apart, double direction, double phi)
    {
        double tangent = Tangent(apart), first = direction + Math.Atan2(2, tangent);
        yield return [Left(first), Straight(tangent), Right(first - phi)];

        double middle = Math.Acos((2 + apart) / 4);
        first = direction + Quarter + middle;
        yield return [Left(first), Right(middle), Left(-middle), Right(first - 2 * middle - phi)];

        middle = Math.Acos((20 - apart * apart) / 16);
        first = direction + Quarter + Math.Atan2(Math.Sin(middle), 2 - Math.Cos(middle));
        yield return [Left(first), Right(-middle), Left(-middle), Right(first - phi)];

        first = direction + Quarter;
        yield return [Left(first), Right(-Quarter), Straight(2 - apart), Right(first + Quarter - phi)];

        first = direction + Math.Atan2(tangent, -2);
        yield return [Left(first), Right(-Quarter), Straight(4 - tangent), Left(-Quarter), Right(first - phi)];
    }

    /// <summary>The length of the tangent that crosses between two unit circles. Rounding must not part circles that just touch.</summary>
    private static double Tangent(double apart) => Math.Abs(apart - 2) < 1e-12 ? 0 : Math.Sqrt(apart * apart - 4);

    private static Manoeuvre Left(double arc) => new(Angles.Wrap(arc), Angles.Wrap(arc));

    private static Manoeuvre Right(double arc) => new(Angles.Wrap(arc), -Angles.Wrap(arc));

    private static Manoeuvre Straight(double length) => new(length, 0);
}
