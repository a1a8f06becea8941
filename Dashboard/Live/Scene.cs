using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Dashboard;

/// <summary>What a page is told once: which kind it is, and all that does not move.</summary>
/// <param name="Mode"><c>run</c>, <c>log</c> or <c>editor</c>.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Map">The map, if there is one.</param>
internal sealed record Scene(string Mode, string Title, MapOutline? Map)
{
    /// <summary>The room that a simulated robot is really in, where that is not the map.</summary>
    public MapOutline? World { get; init; }

    /// <summary>The robot's radius, in metres.</summary>
    public double Radius { get; init; }

    /// <summary>Whether the robot can be kidnapped, and boxes dropped.</summary>
    public bool Simulated { get; init; }

    public IReadOnlyList<Slider>? Sliders { get; init; }

    /// <summary>A log's samples, one for each frame that can be asked for.</summary>
    public IEnumerable<Sample>? Samples { get; init; }

    /// <summary>Something that the viewer should know.</summary>
    public string? Note { get; init; }
}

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
