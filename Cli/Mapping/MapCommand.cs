using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Localization;
using MindstormsNav.Mapping;
using MindstormsNav.Maps;

namespace MindstormsNav.Cli;

internal sealed class MapCommand : ToolCommand
{
    private readonly Argument<string> log = new("LOG") { Description = "A run log with range readings." };
    private readonly Option<string?> robot = CommonOptions.Robot("the log's own, else a robot.yaml beside it");
    private readonly Option<MapMethod?> method = CommonOptions.Choice<MapMethod>(
        "--method", "How readings become cells. [default: walls for a sonar's full turns from five places, else counting]");

    private readonly Option<PoseSource?> poses =
        CommonOptions.Choice<PoseSource>("--poses", "Where the poses come from. [default: the first that the log has]");
    private readonly Option<Pose?> start = CommonOptions.Pose("--start", "Where odometry begins. [default: the log's start, else 0,0,0]");
    private readonly Option<string?> weights = CommonOptions.File("--weights", "FILE", "A net from 'mnav train', for the neural method.");
    private readonly OutputOption picture = OutputOption.Picture("Draw the map and the poses.");
    private readonly MapOutputs outputs;

    public MapCommand()
        : base("map", "Build an occupancy grid from a run log.", "mnav map run.csv --out room.yaml --resolution 5cm --picture room.svg")
    {
        Arguments.Add(log);
        outputs = new MapOutputs(this, "grid", 0.05);
        Array.ForEach<Option>([robot, method, poses, start, weights, picture], Options.Add);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string path = args.GetRequiredValue(log);
        string? netPath = args.GetValue(weights);
        var run = new OpenedLog(path, args.GetValue(robot), map: null, terminal.Warn);
        SonarNet? net = netPath is null ? null : SonarNet.Parse(LineReader.ReadText(netPath), netPath);
        LogRow[] rows = [.. run.Rows()];
        PoseSource source = args.GetValue(poses) ?? LogMapper.BestSource(rows);
        rows = StrayRows.Without(rows, run.Robot, source, stray => terminal.Warn($"{path}: {stray}"));

        // A log with truth only at its ends still gets a map in the truth's frame, unless --poses rules the truth out.
        Pose? marked = args.GetValue(poses) is null ? rows.FirstOrDefault()?.Truth?.Pose : null;
        Pose origin = args.GetValue(start) ?? run.Header.Start ?? marked ?? default;
        IReadOnlyList<Scan> scans = LogMapper.Place(rows, run.Robot, source, origin, cancellation);
        if (scans.Count == 0)
        {
            throw new InputException(
                path, null, $"No row has a whole pose for --poses {Word(source)}. Choose another source, such as matched.");
        }

        if (source == PoseSource.Matched && !OdometryCorrector.CanCorrect(scans))
        {
            terminal.Warn("The log has neither a scanner nor full turns of a sonar to match, so the poses are dead reckoning.");
        }

        MapMethod chosen = args.GetValue(method) ?? (net is null ? GridBuilder.BestMethod(scans) : MapMethod.Neural);
        OccupancyGrid grid = GridBuilder.Build(scans, outputs.CellSize(args), chosen, net);
        cancellation.ThrowIfCancellationRequested();

        terminal.Say($"Mapped {scans.Count} rows (method: {Word(chosen)}, poses: {Word(source)}).");
        var json = new JsonObject { ["method"] = Word(chosen), ["poses"] = Word(source), ["rows"] = scans.Count };
        outputs.Save(args, grid, grid.ToWalls, terminal, json);
        if (picture.In(args, terminal) is Output svg)
        {
            MapPicture drawing = new MapPicture(grid, $"Map from {Path.GetFileName(path)}")
                .AddPoints("Poses", scans.Select(scan => scan.Robot.Position), Palette.Sky, radius: 1.2);
            svg.WriteText(drawing.ToSvg());
            terminal.Say($"Picture: {json["picture"] = Path.GetFullPath(svg.Path)}");
        }

        terminal.Result(json);
        return ExitCode.Done;
    }

    private static string Word(Enum choice) => choice.ToString().ToLowerInvariant();
}
