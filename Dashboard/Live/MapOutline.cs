using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Dashboard;

/// <summary>A map as the page draws it.</summary>
internal sealed record MapOutline(Bounds Bounds, IEnumerable<Point[]> Walls, IReadOnlyList<Landmark> Landmarks, MapOutline.Image? Grid)
{
    /// <summary>Cells to a side; a larger grid is drawn coarser.</summary>
    private const int MostCells = 1500;

    public static MapOutline? Of(Map? map) => map is null ? null : new(
        map.Bounds,
        (map as WallMap)?.Walls.Select(wall => new[] { wall.From, wall.To }) ?? [],
        map.Landmarks,
        map is OccupancyGrid grid ? Draw(grid) : null);

    private static Image Draw(OccupancyGrid grid)
    {
        (Pose origin, double cellSize, int width, int height) = grid.Frame;
        int step = (Math.Max(width, height) - 1) / MostCells + 1, columns = (width - 1) / step + 1, rows = (height - 1) / step + 1;
        byte[] cells = new byte[columns * rows];
        for (int i = 0; i < grid.Frame.Count; i++)
        {
            ref byte cell = ref cells[i / width / step * columns + i % width / step];
            cell = Math.Max(cell, (byte)(grid.IsOccupied(i) ? 2 : grid.Cells[i] < OccupancyGrid.FreeBelow ? 0 : 1));
        }

        return new Image(origin, cellSize * step, columns, rows, cells);
    }

    /// <summary>A grid's cells, row by row: 0 is free, 1 unknown and 2 occupied.</summary>
    internal sealed record Image(Pose Origin, double CellSize, int Width, int Height, byte[] Cells);
}
