using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Files;

/// <summary>One run of a recording.</summary>
/// <param name="Rows">Its rows.</param>
/// <param name="Start">Where the middle of the axle started, if that is known.</param>
internal sealed record RecordedRun(IReadOnlyList<LogRow> Rows, Pose? Start)
{
    /// <summary>A run that starts where its first row's truth says.</summary>
    public RecordedRun(IReadOnlyList<LogRow> rows)
        : this(rows, rows.Count > 0 ? rows[0].Truth?.Pose : null)
    {
    }
}

/// <summary>Someone else's logs, in our terms.</summary>
/// <param name="Robot">The robot that made them.</param>
/// <param name="Runs">At least one.</param>
/// <param name="Map">The place, if the files describe it.</param>
internal sealed record Recording(RobotDescription Robot, IReadOnlyList<RecordedRun> Runs, WallMap? Map = null)
{
    /// <summary>The first run's rows.</summary>
    public IReadOnlyList<LogRow> Rows => Runs[0].Rows;

    /// <summary>The first run's start.</summary>
    public Pose? Start => Runs[0].Start;

    /// <summary>
    /// Its files, each with what writes its bytes: robot.yaml, any map.yaml, run.csv, and run-02.csv onwards for further runs.
    /// </summary>
    public IEnumerable<(string Path, Action<Stream> Write)> Files(string folder)
    {
        yield return (Path.Combine(folder, "robot.yaml"), SafeFile.AsUtf8(RobotFile.ToText(Robot)));
        if (Map is not null)
        {
            yield return (Path.Combine(folder, "map.yaml"), SafeFile.AsUtf8(WallMapYaml.ToText(Map)));
        }

        foreach ((int index, RecordedRun run) in Runs.Index())
        {
            yield return (Path.Combine(folder, index == 0 ? "run.csv" : $"run-{index + 1:00}.csv"), stream => WriteRun(run, stream));
        }
    }

    private static LogParts PartsOf(LogRow row) =>
        (row.Counts is null ? 0 : LogParts.Counts)
        | (row.Odometry is null ? 0 : LogParts.Odometry)
        | (row.Command is null ? 0 : LogParts.Command)
        | (row.TrueDistances is null ? 0 : LogParts.TrueDistances)
        | (row.Truth is null ? 0 : LogParts.Truth)
        | (row.Estimate is null ? 0 : LogParts.Thoughts);

    private void WriteRun(RecordedRun run, Stream stream)
    {
        LogParts parts = run.Rows.Aggregate(LogParts.None, (found, row) => found | PartsOf(row));

        // A robot or map in the log's comments would outrank the files beside it, which people go on to correct.
        using var writer = new RunLogWriter(stream, Robot, new RunLogHeader { Start = run.Start }, parts);
        foreach (LogRow row in run.Rows)
        {
            writer.Write(row);
        }
    }
}
