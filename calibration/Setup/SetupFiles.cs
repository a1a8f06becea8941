using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Calibration;

/// <summary>The files of a setup. They are checked before the robot moves.</summary>
internal sealed class SetupFiles
{
    private const string Heading = "# Written by `mnav setup`. A bare length is metres and a bare angle is degrees; a unit may follow.";

    private const string Template = $"""
        {Heading}
        # x is forward and y is left of the middle of the axle. Angles are counter-clockwise from forward.
        format: 1

        """;

    private readonly SetupOptions options;
    private readonly Output? robot, map;
    private readonly Dictionary<string, string> written = [];

    /// <exception cref="InputException">An output cannot be written, or would replace a file that must be kept.</exception>
    public SetupFiles(SetupOptions options, RobotOptions connection)
    {
        this.options = options;
        string? log = options.Log ?? Beside(options.Output, "-setup.csv");
        IEnumerable<string> series = log is null ? [] : Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? log : Beside(log, $"-{number}{Path.GetExtension(log)}")!);
        EarlierLogs = [.. series.TakeWhile(options.Log is null ? SafeFile.HasContent : OutputKind.SetupLog.Resembles)];
        Log = series.ElementAtOrDefault(EarlierLogs.Length);
        map = OutputAt("--out", options.Map is null ? Beside(options.Output, "-map.yaml") : null, OutputKind.FoundWalls);

        // Another robot file than the one that setup wrote, or was given to improve, is taken for a mistyped name.
        bool fromSetup = options.Output is string path && SafeFile.HasContent(path) && File.ReadLines(path).Take(2).Contains(Heading);
        bool isMeant = fromSetup || (options is { Robot: string own, Output: string target } && SafeFile.AreSame(own, target));
        if (fromSetup && connection.IsSimulated && !options.Overwrite && !Provenance.IsMarked(options.Output))
        {
            throw new InputException(options.Output!, null,
                "This file was fitted to a real robot. Add --brick for that robot, or give --out another name for a simulated one.");
        }

        if (!isMeant && !options.Overwrite && options.Output is string typed && OutputKind.Robot.Resembles(typed))
        {
            throw new InputException(typed, null, "This robot file is there already. "
                + $"To improve it and keep its comments, add --robot {typed}. Or give --out another name, or add --overwrite.");
        }

        robot = OutputAt("--out", options.Output, isMeant ? OutputKind.Robot : OutputKind.Editable);
        Output?[] outputs =
        [
            robot,
            OutputAt("--log", Log, OutputKind.Log),
            map,
            OutputAt("--report", options.LaterOutput, OutputKind.Report),
            OutputAt("--trace", connection.Trace, OutputKind.Trace),
        ];
        OutputGuard.Check(outputs, [options.Robot, options.Map]);
    }

    /// <summary>This run's log, which is never one that exists; null for none.</summary>
    public string? Log { get; }

    /// <summary>The logs of earlier runs under the same name, the oldest first.</summary>
    public string[] EarlierLogs { get; }

    /// <summary>The files that a report must not replace.</summary>
    public string?[] All => [options.Robot, options.Map, options.Output, Log, map?.Path];

    /// <summary>A path with another ending in place of its extension.</summary>
    public static string? Beside(string? path, string ending) => path is null ? null : Path.ChangeExtension(path, null) + ending;

    public void Save(CalibrationResult fit, Map? made)
    {
        if (robot is not null)
        {
            string text = options.Robot is string own && File.Exists(own)
                ? RobotFile.Update(own, fit.Robot)
                : RobotEditor.Update(Template, robot.Path, fit.Robot);
            written["out"] = robot.Save(output => Provenance.WriteRobot(output, text, fit.IsSimulated))
                ?? throw new InputException(robot.Path, null, "The robot file could be written nowhere. Make room, and run setup again.");
        }

        if (made is not null && map?.SaveText($"{OutputKind.FoundWallsHeading}\n{Templates.Map(made.ToWalls())}") is string saved)
        {
            written["map"] = saved;
        }
    }

    /// <summary>The full paths of what was saved, and of the log if there is one.</summary>
    public Dictionary<string, string> Written(string? log) => log is null ? new(written) : new(written) { ["log"] = Path.GetFullPath(log) };

    private Output? OutputAt(string option, string? path, OutputKind kind) =>
        path is null ? null : new Output(option, path, kind, options.Overwrite, options.Warn);
}
