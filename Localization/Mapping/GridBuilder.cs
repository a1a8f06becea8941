using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Localization;

/// <summary>Builds an occupancy grid from ranges measured at known poses.</summary>
public static class GridBuilder
{
    /// <summary>Builds a grid that covers all the echoes.</summary>
    /// <param name="ranges">The echoes, in the order in which they were measured.</param>
    /// <param name="cellSize">Metres.</param>
    /// <exception cref="InputException">The grid would be too large.</exception>
    public static OccupancyGrid Build(IReadOnlyList<PlacedRange> ranges, double cellSize)
    {
        var mapper = new CountingMapper(FrameAround(ranges, cellSize));
        foreach (PlacedRange range in ranges)
        {
            mapper.Add(range);
        }

        return mapper.ToGrid();
    }

    /// <summary>Cells are centred on multiples of their size, where people put walls, so that such a wall is not split between two rows.</summary>
    internal static GridFrame FrameAround(IEnumerable<PlacedRange> ranges, double cellSize)
    {
        Bounds seen = Bounds.Around(ranges.SelectMany(range => new[] { range.Ray.Position, range.End })).Grown(2 * Require.Positive(cellSize));
        return GridFrame.Covering(seen with { MinX = Snap(seen.MinX), MinY = Snap(seen.MinY) }, cellSize);

        double Snap(double metres) => (Math.Floor(metres / cellSize) - 0.5) * cellSize;
    }
}
