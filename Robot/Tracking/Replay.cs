using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Maps;

namespace MindstormsNav;

/// <summary>Localizes a log row by row, and scores the estimate and dead reckoning against whatever truth it has.</summary>
internal sealed class Replay(RobotDescription robot, Map? map, Pose? start, int seed)
{
    public Tracker Tracker { get; } = new(robot, map, start, seed);

    public TrackError Error { get; } = new(robot.TruthMarker);

    public TrackError DeadReckoningError { get; } = new(robot.TruthMarker);

    public long Rows { get; private set; }

    /// <summary>The rows at which the filter did not trust its estimate.</summary>
    public long LostRows { get; private set; }

    /// <summary>The rows whose readings ruled out every pose.</summary>
    public long VanishedRows { get; private set; }

    /// <summary>The rows that had a range or a sighting.</summary>
    public long RowsWithReadings { get; private set; }

    public Belief Add(LogRow row)
    {
        Belief belief = Tracker.Update(row);
        Error.Add(belief.Pose, row.Truth);
        DeadReckoningError.Add(Tracker.DeadReckoning, row.Truth);
        Rows++;
        LostRows += belief.Lost ? 1 : 0;
        VanishedRows += belief.WeightsVanished ? 1 : 0;
        RowsWithReadings += row.Readings.All.Any(reading => reading.RayCount > 0 || reading.Sighting is not null) ? 1 : 0;
        return belief;
    }
}
