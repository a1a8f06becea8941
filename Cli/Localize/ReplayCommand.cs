using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Localization;
using MindstormsNav.Maps;
using static System.FormattableString;

namespace MindstormsNav.Cli;

internal sealed class ReplayCommand : ToolCommand
{
    private readonly Argument<string> log = new("LOG") { Description = "A run log." };
    private readonly OutputOption output = new("--out", "TRACK.csv", OutputKind.Track, "Write time,x,y,theta for every row.");
    private readonly OutputOption picture = OutputOption.Picture("Draw the map and the paths.");
    private readonly LogOptions given;
    private readonly BeamOptions beams;

    public ReplayCommand()
        : base("replay", "Localize a recorded run, and score it if the log has the true poses.",
            "mnav replay run.csv --start 0.84,0.3,0 --out track.csv")
    {
        Arguments.Add(log);
        Array.ForEach<Option>([output, picture], Options.Add);
        given = new LogOptions(this);
        beams = new BeamOptions(this);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string path = args.GetRequiredValue(log);
        OpenedLog run = given.Open(path, args, terminal.Warn);
        RobotDescription description = beams.ApplyTo(run.Robot, args);
        bool reckonsOnly = description.Localization.Filter == FilterKind.Odometry
            || (run.Header.Command is not null && run.Header.MapName is null && run.Map is null);
        Map? room = run.Map
            ?? (reckonsOnly ? null : throw new InputException(path, null, "It names no map. Give --map, or use --filter odometry."));
        Pose? first = Start(args, run, reckonsOnly);
        Places.Check("--start", given.Start(args)?.Position, room);

        var replay = new Replay(description, room, first, given.Seed(args) ?? run.Header.Seed ?? 1);
        Array.ForEach([.. replay.Tracker.Localizer.Warnings], terminal.Warn);
        var fit = new MapFit(replay.Tracker.Localizer);
        RunPicture? paths = args.GetValue(picture) is null ? null : new RunPicture();
        if (output.In(args, terminal) is Output track)
        {
            track.Write(Localize);
        }
        else
        {
            Localize(Stream.Null);
        }

        picture.In(args, terminal)?.WriteText(paths!.Draw(room, Path.GetFileName(path)).ToSvg());
        if ((Doubt(replay, reckonsOnly, startGiven: (given.Start(args) ?? run.Header.Start) is not null) ?? fit.Doubt) is string doubt)
        {
            terminal.Warn($"{path} {doubt}");
        }

        terminal.Result(Report(terminal, replay, first is not null));
        return ExitCode.Done;

        void Localize(Stream to)
        {
            using var writer = new StreamWriter(to, leaveOpen: true) { NewLine = "\n" };
            writer.WriteLine("time,x,y,theta");
            foreach (LogRow row in run.Rows())
            {
                cancellation.ThrowIfCancellationRequested();
                Pose pose = replay.Add(row).Pose;
                fit.Add(row);
                writer.WriteLine(Invariant($"{row.Time},{pose.X},{pose.Y},{pose.Theta}"));
                paths?.Add(pose, first is null ? null : replay.Tracker.DeadReckoning, row.Truth);
                if (terminal.WantsStatus)
                {
                    terminal.Status(Invariant($"row {replay.Rows}  {pose}  {replay.Tracker.Localizer.ParticleCount} particles"));
                }
            }
        }
    }

    /// <summary>Why the track may not be what the user hoped for, as the rest of a sentence about the log.</summary>
    private static string? Doubt(Replay replay, bool reckonsOnly, bool startGiven) => replay switch
    {
        { RowsWithMotion: 0 } =>
            "has no motion, so the robot is taken to stand still. Its columns must be left and right, odom_*, or cmd_v and cmd_w.",
        { Error.Count: > 0 } when reckonsOnly && !startGiven =>
            "does not say where the run began, so the track and its errors start from 0,0,0. Give --start X,Y,HEADING.",
        _ when reckonsOnly => null,
        { RowsWithReadings: 0 } =>
            "has no readings of the robot's sensors, so this is dead reckoning. Its columns must have the sensors' names.",
        { RowsWithSightings: > 0, RowsWithMappedSightings: 0 } =>
            "has sightings, but none of a landmark on the map. Check the ids in the map's 'landmarks'.",
        _ when startGiven && replay.LostRows > replay.Rows / 2 =>
            "fits the map badly. Check --start, the map and the sensors' mounts; if the ranges are those of a thin ray, add --model ray.",
        _ => null,
    };

    private static JsonObject Report(Terminal terminal, Replay replay, bool reckoned)
    {
        Belief belief = replay.Tracker.Localizer.Belief;
        var json = new JsonObject
        {
            ["final"] = Terminal.ToJson(belief.Pose),
            ["rows"] = replay.Rows,
            ["lost"] = belief.Lost,
            ["lost_rows"] = replay.LostRows,
        };
        terminal.Say($"{replay.Rows} rows. Final pose {belief.Pose}{(belief.Lost ? ", which the filter does not trust" : "")}.");
        if (replay.LostRows > 0)
        {
            terminal.Say($"The filter was unsure of the pose in {replay.LostRows} of them.");
        }

        if (replay.VanishedRows > 0)
        {
            terminal.Warn($"In {replay.VanishedRows} rows the readings ruled out every pose, and were ignored.");
        }

        if (replay.Error.Count > 0)
        {
            terminal.Say("                      RMSE   final error");
            Score("Estimate", "", replay.Error);
            if (reckoned)
            {
                Score("Dead reckoning", "dead_reckoning_", replay.DeadReckoningError);
            }

            terminal.Say(Invariant($"The 95 % ellipse held {100 * replay.Error.Coverage:0} % of the {replay.Error.Count} true positions."));
            json["coverage"] = replay.Error.Coverage;
        }

        return json;

        void Score(string label, string prefix, TrackError error)
        {
            terminal.Say(Invariant($"  {label,-14} {error.Rmse,7:0.000} m {error.Final,11:0.000} m"));
            json[prefix + "rmse"] = error.Rmse;
            json[prefix + "final_error"] = error.Final;
        }
    }

    private Pose? Start(ParseResult args, OpenedLog run, bool reckonsOnly)
    {
        if (given.IsGlobal(args))
        {
            return given.Start(args) is null && !reckonsOnly
                ? null
                : throw new InputException("--global needs a map and a filter that uses it, and does not go with --start. Leave one out.");
        }

        // A run of our own that began with no start pose is replayed as it was driven.
        return given.Start(args) ?? run.Header.Start ?? (reckonsOnly ? new Pose() : run.Header.Seed is not null
            ? (Pose?)null
            : throw new InputException(
                args.GetRequiredValue(log), null, "It does not say where the run began. Give --start X,Y,HEADING or --global."));
    }
}
