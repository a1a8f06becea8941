using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Localization;
using MindstormsNav.Mapping;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;
using static System.FormattableString;

namespace MindstormsNav.Cli;

internal sealed class MatchCommand : ToolCommand
{
    /// <summary>Metres. Chosen.</summary>
    private const double CellSize = 0.05;

    /// <summary>A score below this is no match. Chosen.</summary>
    private const double LeastScore = 0.3;

    private readonly Argument<string> file = new("SWEEP")
    {
        Description = "A CSV of angle,range, or a bare list of centimetres over one turn.",
    };
    private readonly Option<string?> map = CommonOptions.Map();
    private readonly Option<string?> other = CommonOptions.File("--to", "SWEEP", "Match with another sweep, not with a map.");
    private readonly Option<Pose?> near = CommonOptions.Pose("--near", "About where the sweep was made. [default with --to: 0,0,0]");
    private readonly Option<double?> within = CommonOptions.Length("--within", "How far off that may be. [default: 30cm]");
    private readonly Option<double?> turn = CommonOptions.Angle("--turn", "How far off its heading may be. [default: 20]");
    private readonly Option<Method?> method =
        CommonOptions.Choice<Method>("--method", "Lay end points on a likelihood field, or correlate grids. [default: field]");
    private readonly Option<bool> thin = new("--thin")
    {
        Description = "The sweep is of thin rays, not a sonar's. This also finds lines and corners.",
    };
    private readonly OutputOption picture = OutputOption.Picture("Draw the sweep where it fits, with its lines and corners.");

    public MatchCommand()
        : base(
            "match",
            "Fit a sweep to a map or to another sweep, and find its lines and corners.",
            "mnav match sweep.csv --map course --near 0.8,0.35,5")
    {
        Arguments.Add(file);
        Array.ForEach<Option>([map, other, near, within, turn, method, thin, picture], Options.Add);
    }

    private enum Method
    {
        Field,
        Correlation,
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string path = args.GetRequiredValue(file);
        string? otherPath = args.GetValue(other);
        string? mapName = args.GetValue(map);
        Pose guess = args.GetValue(near) ?? (otherPath is not null ? default(Pose)
            : throw new InputException("Give --near, since matching only improves a guess. With no guess at all, use 'mnav locate'."));
        LocalScan scan = Read(path, args.GetValue(thin), terminal);
        Map target = otherPath is null ? MapFile.Load(mapName ?? "course", terminal.Warn)
            : mapName is null ? Read(otherPath, args.GetValue(thin), terminal).ToGrid(CellSize / 2)
            : throw new InputException("Give --map or --to, not both.");
        var window = new SearchWindow
        {
            Distance = args.GetValue(within) ?? 0.3,
            Angle = Math.Min(Math.PI, args.GetValue(turn) ?? Angles.FromDegrees(20)),
        };
        ScanMatch match = args.GetValue(method) == Method.Correlation
            ? Correlate(scan, target, guess, window)
            : LayOnField(scan, target, guess, window);

        ScanFeatures features = ScanFeatures.Find([.. scan.Points.Select(match.Pose.ToWorld)]);
        terminal.Say(Invariant($"The sweep fits best at {match.Pose}, with a score of {match.Score:0.00} out of 1."));
        terminal.Say(match.Score < LeastScore ? "That is no match. Check --near and --thin, or widen --within and --turn."
            : args.GetValue(thin) ? $"Lines: {features.Lines.Count}. Corners: {features.Corners.Count} {string.Join(' ', features.Corners)}"
            : $"It rests on {scan.Points.Count} echoes, one for each stretch of even range.");
        picture.In(args, terminal)?.WriteText(Draw(target, scan, match.Pose, features).ToSvg());

        JsonObject json = Terminal.ToJson(match.Pose);
        json["score"] = match.Score;
        json["lines"] = new JsonArray([.. features.Lines.Select(line => new JsonArray(line.From.X, line.From.Y, line.To.X, line.To.Y))]);
        json["corners"] = new JsonArray([.. features.Corners.Select(Terminal.ToJson)]);
        terminal.Result(json);
        return match.Score < LeastScore ? ExitCode.NotAchieved : ExitCode.Done;
    }

    private static LocalScan Read(string path, bool isThin, Terminal terminal)
    {
        var sensor = new Sensor("sweep", isThin ? SensorKind.Laser : SensorKind.Ultrasonic);
        return new LocalScan(SweepFile.Read(path, terminal.Warn, sensor.MaxRange), sensor.Kind) is { Points.Count: >= 2 } scan
            ? scan
            : throw new InputException(
                path, null, "The sweep has too few echoes to match. Make a full turn nearer to the walls, or add --thin.");
    }

    private static ScanMatch Correlate(LocalScan scan, Map target, Pose guess, SearchWindow window) =>
        new MapCorrelation(scan.ToGrid(CellSize), target as OccupancyGrid ?? target.ToWalls().ToGrid(CellSize)).Match(guess, window);

    private static ScanMatch LayOnField(LocalScan scan, Map target, Pose guess, SearchWindow window)
    {
        var matcher = new ScanMatcher();
        matcher.Add(target);
        return matcher.Match(scan.Points, guess, window);
    }

    private static MapPicture Draw(Map target, LocalScan scan, Pose pose, ScanFeatures features)
    {
        MapPicture drawing =
            new MapPicture(target, "A matched sweep").AddPoints("Echoes", scan.Points.Select(pose.ToWorld), Palette.Sky, radius: 2.5);
        foreach ((int i, Wall line) in features.Lines.Index())
        {
            drawing.AddPath(i == 0 ? "Lines" : null, [line.From, line.To], Palette.Vermilion);
        }

        return drawing.AddPoints("Corners", features.Corners, Palette.Orange).AddPose("Pose", pose, Palette.Estimate);
    }
}
