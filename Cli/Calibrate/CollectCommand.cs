using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Calibration;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Simulation;

namespace MindstormsNav.Cli;

/// <summary><c>mnav calibrate collect</c>.</summary>
internal sealed class CollectCommand : ToolCommand
{
    private readonly OutputOption folder =
        new("--out", "FOLDER", OutputKind.Folder, "Where the logs and measurements go. Give the same folder again to go on.")
        {
            DefaultValueFactory = _ => "calibration-runs",
        };

    private readonly Option<string> brick = ConnectionOptions.BrickOption();
    private readonly Option<string?> robotName = CommonOptions.Robot();
    private readonly Option<int?> rounds =
        CommonOptions.WholeNumber("--rounds", "Rounds of three straights, two spins and two squares. [default: 4]", 0, 100);
    private readonly Option<double?> side =
        CommonOptions.Length("--side", "A square's side; straights are up to 3 times as long. [default: 50cm]");
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly Option<LinkKind?> link = CommonOptions.Link();
    private readonly OutputOption trace = ConnectionOptions.TraceOption();

    public CollectCommand()
        : base("collect", "Drive the runs that calibration needs, and ask for the tape measurements.",
            "mnav calibrate collect --brick usb --out runs") =>
        Array.ForEach<Option>([folder, brick, robotName, rounds, side, seed, link, trace], Options.Add);

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string into = args.GetRequiredValue(folder)!, source = args.GetValue(robotName) ?? "ev3";
        var options = new RobotOptions
        {
            Robot = RobotFile.Load(source, terminal.Warn),
            Brick = args.GetRequiredValue(brick),
            Seed = args.GetValue(seed) ?? 1,
            Link = args.GetValue(link) ?? LinkKind.Bluetooth,
            Trace = args.GetValue(trace),
            OverwriteLog = Overwrites(args),
            Warn = terminal.Warn,
        };
        CalibrationDrive[] plan = [.. CalibrationDrive.Plan(options.Robot, args.GetValue(rounds) ?? 4, args.GetValue(side) ?? 0.5)];
        using IDisposable claim = FolderLock.Claim(into, Name);
        var collector = new Collector(into, options.Robot, Overwrites(args), terminal.Warn);
        collector.CheckKind(options.IsSimulated);
        IEnumerable<Output> logs = plan.Where(drive => !collector.IsDone(drive)).Select(collector.LogOf);
        OutputGuard.Check([.. logs, trace.In(args, terminal)], [source, MarksFile.CsvIn(into)]);
        string? stopped = null;
        if (plan.All(collector.IsDone))
        {
            terminal.Say("Nothing is driven, since the folder has every run already. Add runs with more --rounds.");
        }
        else
        {
            // The logs are calibrated against the robot file that they were made with.
            var described = new Output(folder.Name, Path.Combine(into, "robot.yaml"), OutputKind.Editable, Overwrite: false, terminal.Warn);
            if (!File.Exists(described.Path))
            {
                described.WriteText(RobotFile.Update(source, options.Robot));
            }

            try
            {
                options = options.IsSimulated ? options with { World = SimulatedMeasurer.Hall, TrueStart = default(Pose) } : options;
                using Robot robot = Robot.Connect(options, cancellation);
                MayBeCutShort = () => false;
                IMeasurer measurer = options.IsSimulated
                    ? new SimulatedMeasurer(robot)
                    : new PromptingMeasurer(Console.In, terminal, cancellation);
                stopped = collector.Collect(robot, plan, measurer, Announce, cancellation);
            }
            catch (OperationCanceledException)
            {
                stopped = "Stopped.";
            }
        }

        int done = plan.Count(collector.IsDone);
        terminal.Say(stopped is null
            ? $"All {done} {(options.IsSimulated ? "simulated " : "")}runs are in {into}. Next: mnav calibrate {into} --out my-robot.yaml"
            : $"{stopped} {done} of {plan.Length} runs are in {into}. Give the same command again to go on.");
        terminal.Result(new JsonObject { ["folder"] = Path.GetFullPath(into), ["done"] = done, ["planned"] = plan.Length });
        return stopped is null ? ExitCode.Done : ExitCode.NotAchieved;

        void Announce(CalibrationDrive next) =>
            terminal.Say($"Run {Array.IndexOf(plan, next) + 1} of {plan.Length}: the robot will {next.Description}.");
    }
}
