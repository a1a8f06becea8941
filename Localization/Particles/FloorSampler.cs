using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Localization;

/// <summary>Draws poses evenly from a map's floor.</summary>
internal sealed class FloorSampler
{
    private readonly GridFrame frame;
    private readonly int[] cells;

    public FloorSampler(Map map)
    {
        // A map of landmarks alone has no edge, and the robot may stand outside them.
        Bounds bounds = map is WallMap { Walls.Count: < 3 } ? map.Bounds.Grown(2) : map.Bounds;
        frame = map is OccupancyGrid grid ? grid.Frame : GridFrame.Covering(bounds, Math.Max(bounds.Width, bounds.Height) / 100);
        cells = [.. Enumerable.Range(0, frame.Count).Where(cell => map.IsFree(frame.CentreOf(cell)))];
        cells = cells.Length > 0 ? cells : [.. Enumerable.Range(0, frame.Count)];
    }

    /// <summary>Square metres.</summary>
    public double Area => cells.Length * frame.CellSize * frame.CellSize;

    public Pose Sample(Random random)
    {
        (int y, int x) = Math.DivRem(cells[(int)(random.NextDouble() * cells.Length)], frame.Width);
        Point place = frame.ToWorld(x + random.NextDouble(), y + random.NextDouble());
        return new Pose(place.X, place.Y, (random.NextDouble() - 0.5) * Math.Tau);
    }
}
