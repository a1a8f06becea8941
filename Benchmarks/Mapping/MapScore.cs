using MindstormsNav.Core;
using MindstormsNav.Maps;
using static System.FormattableString;

namespace MindstormsNav.Benchmarks;

/// <summary>
/// How well a grid agrees with the true walls. A wall may be off by <see cref="Tolerance"/>, and unknown cells earn nothing.
/// </summary>
/// <param name="WallsFound">The share of the walls' length that has an occupied cell near it.</param>
/// <param name="WallsRight">The share of the occupied cells that are near a wall.</param>
/// <param name="FloorFound">The share of the floor that is marked free.</param>
/// <param name="FloorRight">The share of the free cells that are on the floor.</param>
internal sealed record MapScore(double WallsFound, double WallsRight, double FloorFound, double FloorRight)
{
    public const string Columns = "Walls found | Walls right | Floor found | Floor right | Accuracy";

    /// <summary>Metres.</summary>
    private const double Tolerance = 0.06;

    /// <summary>The mean of the walls' and the floor's F1 scores.</summary>
    public double Accuracy => (F1(WallsFound, WallsRight) + F1(FloorFound, FloorRight)) / 2;

    public static MapScore Of(OccupancyGrid grid, WallMap truth)
    {
        GridFrame fine = GridFrame.Covering(truth.Bounds.Grown(0.02), 0.02);
        Point[] room = [.. Enumerable.Range(0, fine.Count).Select(fine.CentreOf)];
        Point[] cells = [.. Enumerable.Range(0, grid.Frame.Count).Select(grid.Frame.CentreOf)];
        return new MapScore(
            Share(room.Where(point => truth.Clearance(point) <= 0.01), point => grid.Clearance(point) <= Tolerance),
            Share(cells.Where((_, i) => grid.IsOccupied(i)), NearWall),
            Share(room.Where(point => truth.IsFree(point) && !NearWall(point)), grid.IsFree),
            Share(cells.Where(point => grid.IsFree(point) && !NearWall(point)), truth.IsFree));

        bool NearWall(Point point) => truth.Clearance(point) <= Tolerance;
    }

    public static MapScore Mean(IReadOnlyList<MapScore> scores) => new(
        scores.Average(score => score.WallsFound),
        scores.Average(score => score.WallsRight),
        scores.Average(score => score.FloorFound),
        scores.Average(score => score.FloorRight));

    public override string ToString() =>
        string.Join(
            " | ", new[] { WallsFound, WallsRight, FloorFound, FloorRight, Accuracy }.Select(share => Invariant($"{100 * share:0} %")));

    private static double Share(IEnumerable<Point> points, Func<Point, bool> holds) =>
        points.Select(point => holds(point) ? 1.0 : 0).DefaultIfEmpty().Average();

    private static double F1(double found, double right) => found + right > 0 ? 2 * found * right / (found + right) : 0;
}
