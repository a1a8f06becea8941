using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Localization;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;
using static System.FormattableString;

namespace MindstormsNav.Cli;

internal sealed class LocateCommand : ToolCommand
{
    private readonly Argument<string?> file = new("SWEEP")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A CSV of angle,range, or a bare list of centimetres over one turn. Without it the robot, or its turret, turns.",
    };

    private readonly Option<string?> sensorName =
        new("--sensor") { HelpName = "NAME", Description = "The sensor that sweeps. [default: the first]" };
    private readonly Option<bool> clockwise = new("--clockwise") { Description = "The file's sweep went clockwise." };
    private readonly Option<RangeModel?> model =
        CommonOptions.Choice<RangeModel>("--model", "How ranges are explained. [default: the sensor's own]");
    private readonly OutputOption picture = OutputOption.Picture("Draw the sweep at the pose found, and its rivals.");
    private readonly ConnectionOptions connection;

    public LocateCommand()
        : base("locate", "Find the pose from one turn of a range sensor, and list its rivals.", "mnav locate sweep.csv --map course")
    {
        Arguments.Add(file);
        Array.ForEach<Option>([sensorName, clockwise, model, picture], Options.Add);
        connection = new ConnectionOptions(this);
    }

    protected override bool Simulates(ParseResult args) => args.GetValue(file) is null && base.Simulates(args);

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        RobotOptions options = connection.Read(args, terminal);
        Map map = options.Map ?? throw new InputException("Give --map: the pose is sought on it.");
        if (map is WallMap { Walls.Count: 0 } && map.Landmarks.All(landmark => landmark.Radius == 0))
        {
            throw new InputException("The map has no walls for a sweep to hear. Add some, or use 'mnav fix' with its landmarks.");
        }

        string? path = args.GetValue(file);

        // A sweep from an unnamed robot is taken to be a sonar's, turned about itself.
        Sensor sensor = path is null || connection.NamesRobot(args)
            ? Choose(options.Robot, args.GetValue(sensorName))
            : new("sonar", SensorKind.Ultrasonic);
        sensor = sensor with { Model = args.GetValue(model) ?? sensor.Model };
        Array.ForEach([.. IgnoredSettings.OfSensor(sensor, FilterKind.Grid)], terminal.Warn);
        SweepDoubts? typed = path is null
            ? null
            : new SweepDoubts(map, sensor, SweepFile.Read(path, terminal.Warn, sensor.MaxRange), args.GetValue(clockwise));
        (RangeReading[] sweep, Pose? truth) = typed is null ? Turn(options, sensor, cancellation) : (typed.Rays, null);
        IReadOnlyList<Hypothesis> found = SweepLocator.Locate(map, sensor, sweep);
        if (typed?.Doubt(found[0].Pose) is string doubt)
        {
            terminal.Warn($"{path}: {doubt}");
        }

        terminal.Say(found.Count == 1
            ? $"The robot is at {found[0].Pose}."
            : "More than one pose fits. To tell them apart, move the robot and sweep again.");
        foreach (Hypothesis rival in found.Count == 1 ? [] : found)
        {
            terminal.Say(Invariant($"  {100 * rival.Share,3:0} %  {rival.Pose}"));
        }

        JsonObject json = ToJson(found[0]);
        json["alternatives"] = new JsonArray([.. found.Skip(1).Select(ToJson)]);
        if (truth is Pose actual)
        {
            terminal.Say($"The simulated robot is really at {actual}.");
            json["truth"] = Terminal.ToJson(actual);
        }

        if (picture.In(args, terminal)?.SaveText(Draw(map, sweep, found).ToSvg()) is string saved)
        {
            terminal.Say($"Picture: {json["picture"] = saved}");
        }

        terminal.Result(json);
        return ExitCode.Done;
    }

    private static Sensor Choose(RobotDescription robot, string? name) => robot.Sensors
        .Where(sensor => sensor.MeasuresRange && (name is null || sensor.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        .OrderBy(sensor => sensor.Turret is null).FirstOrDefault()
        ?? throw new InputException(
            robot.Name, null, $"It has no range sensor{(name is null ? "" : $" named '{name}'")} to sweep with. Check its 'sensors'.");

    private static (RangeReading[] Sweep, Pose? Truth) Turn(RobotOptions options, Sensor sensor, CancellationToken cancellation)
    {
        using Robot robot = Robot.Connect(options, cancellation);
        var sweep = new Sweep(sensor);
        RunResult result = robot.Run(sweep, maxSeconds: 60, cancellation);
        return result.Reached ? ([.. sweep.SeenFrom(result.DeadReckoning)], result.Truth) : throw new NotAchievedException(result.Reason!);
    }

    private static JsonObject ToJson(Hypothesis hypothesis)
    {
        JsonObject json = Terminal.ToJson(hypothesis.Pose);
        json["share"] = hypothesis.Share;
        return json;
    }

    private static MapPicture Draw(Map map, RangeReading[] sweep, IReadOnlyList<Hypothesis> found)
    {
        IEnumerable<Point> echoes = sweep.SelectMany(ray => ray.Distance.TryGetValue(out double range)
            ? [found[0].Pose.ToWorld(ray.Mount).ToWorld(new Point(range, 0))]
            : Array.Empty<Point>());
        MapPicture picture = new MapPicture(map, "One sweep").AddPoints("Echoes", echoes, Palette.Sky, radius: 2.5);
        foreach ((int rank, Hypothesis rival) in found.Index())
        {
            string? label = rank == 0 ? "Best pose" : rank == 1 ? "Rivals" : null;
            picture.AddPose(label, rival.Pose, rank == 0 ? Palette.Estimate : Palette.Orange);
        }

        return picture;
    }
}
