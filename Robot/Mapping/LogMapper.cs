using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Maps;

namespace MindstormsNav;

/// <summary>Builds an occupancy grid from the rows of a run log.</summary>
public static class LogMapper
{
    /// <summary>Builds a grid from the rows that have a true pose.</summary>
    /// <param name="rows">The log.</param>
    /// <param name="robot">The robot that made it.</param>
    /// <param name="cellSize">Metres.</param>
    public static OccupancyGrid Build(IEnumerable<LogRow> rows, RobotDescription robot, double cellSize) =>
        GridBuilder.Build([.. rows.SelectMany(row => row.Truth?.Pose is Pose pose ? PlacedRange.From(pose, row.Readings) : [])], cellSize);
}
