using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Calibration;

/// <summary>
/// A setup's run log. It is written as the robot goes, and written afresh when the robot's description changes, so that its header and
/// its rows always agree. The logs of unfinished setups just before it are read back, so that their driving is not lost.
/// </summary>
internal sealed class SetupLog : IDisposable
{
    private const string Finished = "setup", Unfinished = "setup (unfinished)";

    private readonly string? path;
    private readonly RobotOptions options;
    private readonly (string Path, RunLogHeader Header)[] earlier;
    private RunLogHeader? header;
    private LastingFile? file;
    private RunLogWriter? writer;

    public SetupLog(string? path, string[] earlierLogs, RobotOptions options)
    {
        this.path = path;
        this.options = options;
        earlier = [.. Enumerable.Reverse(earlierLogs).Select(log => (log, HeaderOf(log))).TakeWhile(log => IsOfThisSetup(log.Item2))];
        Map = options.Map?.ToWalls() ?? earlier.Select(log => log.Header.Map).FirstOrDefault(map => map is not null)?.ToWalls();
    }

    /// <summary>Where the whole log is; null until it is opened, or if there is none.</summary>
    public string? Path => file?.Path;

    /// <summary>The walls that the poses are among: the user's, or those that this setup or an unfinished one has found.</summary>
    public WallMap? Map { get; set; }

    /// <summary>The seconds of driving that <see cref="Earlier"/> last found.</summary>
    public double EarlierSeconds { get; private set; }

    /// <summary>The spells of unfinished setups of the same robot, through which it knew where it was.</summary>
    public IEnumerable<Spell> Earlier(RobotDescription robot)
    {
        List<List<LogRow>> runs = [];
        foreach ((string log, RunLogHeader known) in earlier)
        {
            if (known is { Robot: RobotDescription then, Map: WallMap walls } && Rewiring.IsSameBuild(then, robot)
                && walls.Walls.SequenceEqual(Map!.Walls))
            {
                runs.Add([]);
                foreach (LogRow row in RunLog.Read(log, then, options.Warn))
                {
                    if (row is { Estimate: not null, Counts: not null })
                    {
                        runs[^1].Add(row with { Truth = null });
                    }
                    else if (runs[^1].Count > 0)
                    {
                        runs.Add([]);
                    }
                }
            }
        }

        runs.RemoveAll(rows => rows.Count == 0);
        EarlierSeconds = runs.Sum(rows => rows[^1].Time - rows[0].Time);
        return runs.Select(rows => new Spell(rows[0].Estimate!.Value, rows));
    }

    /// <summary>Starts the file, unless that is done.</summary>
    public void Open(RobotDescription robot, RunLogHeader brick)
    {
        if (header is null)
        {
            file = path is null ? null : RunLogWriter.Claim(path, options.OverwriteLog, options.Warn);
            header = brick with { Command = Unfinished, Seed = options.Seed, MapName = options.MapName };
            Rewrite(robot, []);
        }
    }

    public void Write(LogRow row) => writer?.Write(row);

    public void Rewrite(RobotDescription robot, IEnumerable<LogRow> rows)
    {
        if (file is not null && header is not null)
        {
            file.Clear();
            writer = new RunLogWriter(file, robot, header with { Map = Map });
            foreach (LogRow row in rows)
            {
                writer.Write(row);
            }
        }
    }

    /// <summary>Marks the log as one that no later setup goes on from.</summary>
    public void Finish(RobotDescription robot, IEnumerable<LogRow> rows)
    {
        header = header! with { Command = Finished };
        Rewrite(robot, rows);
    }

    public void Dispose() => file?.Dispose();

    private static RunLogHeader HeaderOf(string log)
    {
        try
        {
            return RunLog.ReadHeader(log);
        }
        catch (InputException)
        {
            // Some other file has the name. It is left alone.
            return new RunLogHeader();
        }
    }

    /// <summary>A simulated run never joins a real one, nor one of another seed, which is another robot.</summary>
    private bool IsOfThisSetup(RunLogHeader other) => other.Command == Unfinished && other.MapName == options.MapName
        && other.IsSimulated == options.IsSimulated && (!options.IsSimulated || other.Seed == options.Seed);
}
