using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Navigation;
using MindstormsNav.Simulation;

namespace MindstormsNav.Cli;

/// <summary>What every command that lets a behaviour drive shares: connecting, the status line, the picture and the summary.</summary>
internal abstract class RunCommand : ToolCommand
{
    private readonly ConnectionOptions connection;
    private readonly FilterOptions filter;
    private readonly Option<double?> timeout = CommonOptions.Duration("--timeout", "Give up after this much of the robot's time.");
    private readonly OutputOption picture;
    private readonly OutputOption saveRobot =
        new(LearnedOutput.Option, "ROBOT.yaml", OutputKind.Robot,
            "Write the robot file with what the run has learned of its wheels and sensors.");
    private readonly Option<bool> view = new("--view") { Description = "Watch and steer in the browser, in real time." };
    private readonly PageOptions serving;

    protected RunCommand(string name, string description, string example, Conditions usualConditions = Conditions.Tidy)
        : base(name, description, example)
    {
        picture = new("--picture", "FILE.svg", OutputKind.Picture, "Draw the map and the paths.") { Otherwise = () => DefaultPicture };
        connection = new ConnectionOptions(this, usualConditions);
        filter = new FilterOptions(this);
        Options.Add(timeout);
        Options.Add(picture);
        Options.Add(saveRobot);
        Options.Add(view);
        serving = new PageOptions(this);
    }

    /// <summary>Seconds after which the run is given up unless <c>--timeout</c> says otherwise; null for never.</summary>
    protected virtual double? DefaultTimeout => 900;

    /// <summary>Where the picture goes unless <c>--picture</c> says otherwise; null for nowhere.</summary>
    protected virtual string? DefaultPicture => null;

    /// <summary>Makes the behaviour. It is called before connecting, so that bad input moves nothing.</summary>
    protected abstract IBehaviour CreateBehaviour(ParseResult args, RobotOptions options, Terminal terminal);

    /// <summary>Changes what is connected to, for a command with defaults of its own.</summary>
    protected virtual RobotOptions Adjust(ParseResult args, RobotOptions options) => options;

    /// <summary>Is given the connected robot before it drives, for a command that needs the rows of its log.</summary>
    protected virtual void Watch(Robot robot)
    {
    }

    /// <summary>Adds the command's own words and JSON after the common summary.</summary>
    protected virtual void Finish(ParseResult args, Terminal terminal, RunResult result, JsonObject json)
    {
    }

    /// <summary>The map under the picture's paths.</summary>
    protected virtual Maps.Map? Backdrop(RobotOptions options) => options.Map ?? options.World;

    protected bool NamesRobot(ParseResult args) => connection.NamesRobot(args);

    protected sealed override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        RobotOptions options = connection.Read(args, terminal);
        RobotDescription stated = options.Robot;
        options = Adjust(args, options with { Robot = filter.ApplyTo(options.Robot, args) });
        IBehaviour behaviour = CreateBehaviour(args, options, terminal);
        var learned = new LearnedOutput(saveRobot.In(args, terminal), stated, options.IsSimulated);
        Output? svg = picture.In(args, terminal);
        var paths = new RunPicture();
        RunResult result;

        // The page is served first, since connecting may take a while.
        using LivePage? live = args.GetValue(view) ? LivePage.Open(serving.Read(args, terminal)) : null;
        using (Robot robot = Robot.Connect(live is null ? options : options with { RealTime = true }, cancellation))
        {
            bool reckons = options.Start is not null || options.Map is null;
            if (svg is not null)
            {
                robot.Cycled += row =>
                    paths.Add(robot.Situation.Pose, reckons ? robot.Tracker.DeadReckoning : null, row.Truth, robot.Situation.Lost);
            }

            robot.Cycled += row => RunSummary.ShowStatus(terminal, row, robot.Situation);
            MayBeCutShort = () => robot.IsDeciding;
            Watch(robot);
            double? limit = args.GetValue(timeout) ?? DefaultTimeout;
            result = live?.Run(robot, behaviour, limit, cancellation) ?? robot.Run(behaviour, limit, cancellation);
            options = options with { Log = robot.LogPath };
        }

        JsonObject json = RunSummary.Report(terminal, options, result);
        learned.Report(terminal, options, result, json);
        Finish(args, terminal, live?.OfOwnTask(result) ?? result, json);
        string title = $"mnav {Name}: {Path.GetFileName(options.Robot.Name)}";
        if (svg?.SaveText(paths.Draw(Backdrop(options), title).ToSvg()) is string path)
        {
            terminal.Say($"Picture: {json["picture"] = path}");
        }

        terminal.Result(json);
        return result.Reached ? ExitCode.Done : ExitCode.NotAchieved;
    }
}
