using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Calibration;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Cli;

/// <summary><c>mnav setup</c>.</summary>
internal sealed class SetupCommand : ToolCommand
{
    private readonly Option<string> brick = ConnectionOptions.BrickOption();
    private readonly Option<string?> map = CommonOptions.Map("none: the robot explores, and saves its map");
    private readonly OutputOption output =
        new("--out", "ROBOT.yaml", OutputKind.Robot, "The robot file to write.") { DefaultValueFactory = _ => "robot.yaml" };
    private readonly Option<string?> robot = CommonOptions.Robot("none: setup finds out");
    private readonly Option<Pose?> start = CommonOptions.Pose("--start", "About where the robot stands. [default: it finds out]");
    private readonly Option<bool> yes = new("--yes") { Description = "Ask nothing: take every default, and start moving." };
    private readonly OutputOption log = new("--log", "RUN.csv", OutputKind.SetupLog, "The run log. [default: ROBOT-setup.csv]");
    private readonly OutputOption report = new("--report", "REPORT.html", OutputKind.Report, "The report. [default: ROBOT-setup.html]");
    private readonly OutputOption trace = ConnectionOptions.TraceOption();
    private readonly Option<bool> view = new("--view") { Description = "Watch the steps and the intervals in the browser, in real time." };
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly Option<LinkKind?> link = CommonOptions.Link();
    private readonly Option<Conditions?> conditions = CommonOptions.Conditions();
    private readonly Option<string?> world =
        CommonOptions.File("--world", "FILE|NAME", "On sim: the room as it really is. [default: the map, or else course]");
    private readonly Option<string?> trueRobot =
        CommonOptions.File("--true-robot", "FILE|NAME", "On sim: how the robot is really built. [default: --robot, or else ev3]");
    private readonly Option<Pose?> trueStart =
        CommonOptions.Pose("--true-start", "On sim: where the robot really stands. [default: --start]");
    private readonly PageOptions serving;

    public SetupCommand()
        : base(
            "setup",
            "Find out how a robot is built, calibrate it with no tape, test it, and write its robot file.",
            "mnav setup --brick usb --map course --out robot.yaml")
    {
        Array.ForEach<Option>([brick, map, output, robot, start, yes, log, report, trace], Options.Add);
        Array.ForEach<Option>([seed, link, conditions, world, trueRobot, trueStart, view], Options.Add);
        serving = new PageOptions(this);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using LivePage? live = args.GetValue(view) ? LivePage.Open(serving.Read(args, terminal)) : null;
        var page = new SetupPage(Simulates(args) ? "setup · simulated" : $"setup · on {args.GetValue(brick)}", stop.Cancel);
        live?.Show(page);
        SetupOptions options = Read(args, terminal, stop.Token) with
        {
            Progress = progress =>
            {
                page.Show(progress);
                SetupOutput.ShowStatus(terminal, progress);
            },
            Watcher = row =>
            {
                MayBeCutShort = () => false;
                page.Show(row);
                if (live?.IsFinished == true)
                {
                    stop.Cancel();
                }
            },
        };
        SetupResult result = RobotSetup.Run(options with { Say = line => Say(page, terminal, line) }, stop.Token);
        page.Show(result);
        JsonObject json = SetupOutput.Show(terminal, result);
        if (result.Calibration is not null
            && report.At(options.LaterOutput!, args, terminal).Save(file => Reporter.WriteSetup(result, file.Path)) is string saved)
        {
            terminal.Say($"Report: {json["report"] = saved}");
        }

        SetupOutput.SuggestDrive(terminal, options, result);
        terminal.Result(json);
        if (live is { IsWanted: true } && !cancellation.IsCancellationRequested)
        {
            live.WaitForAudience(cancellation);
        }

        return result.Ready ? ExitCode.Done : ExitCode.NotAchieved;
    }

    private static void Say(SetupPage page, Terminal terminal, string line)
    {
        page.Say(line);
        terminal.Say(line);
    }

    private SetupOptions Read(ParseResult args, Terminal terminal, CancellationToken cancellation) => new()
    {
        Brick = args.GetRequiredValue(brick),
        Robot = args.GetValue(robot),
        Map = args.GetValue(map),
        Start = args.GetValue(start),
        Output = args.GetValue(output),
        Log = args.GetValue(log),
        LaterOutput = args.GetValue(report) ?? SetupFiles.Beside(args.GetValue(output), "-setup.html"),
        Overwrite = Overwrites(args),
        Seed = args.GetValue(seed) ?? 1,
        Conditions = args.GetValue(conditions) ?? Conditions.Tidy,
        Ask = args.GetValue(yes) ? null : new Questions(Console.In, terminal, Simulates(args), cancellation).Ask,
        Warn = terminal.Warn,
        Adjust = options => options with
        {
            Trace = args.GetValue(trace),
            Link = args.GetValue(link) ?? LinkKind.Bluetooth,
            World = args.GetValue(world) is string room ? MapFile.Load(room, terminal.Warn) : null,
            Built = args.GetValue(trueRobot) is string built ? RobotFile.Load(built, terminal.Warn) : null,
            TrueStart = args.GetValue(trueStart),
            RealTime = args.GetValue(view),
        },
    };
}
