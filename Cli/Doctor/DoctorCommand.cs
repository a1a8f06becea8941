using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Simulation;

namespace MindstormsNav.Cli;

internal sealed class DoctorCommand : ToolCommand
{
    private readonly Option<string?> brick = new("--brick")
    {
        HelpName = "ADDRESS",
        Description = "sim, usb, a serial port, bt:ADDRESS, wifi or wifi:HOST[:PORT]. [default: look for one]",
    };

    private readonly Option<string?> robot = CommonOptions.Robot();
    private readonly Option<LinkKind?> link = CommonOptions.Link();
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly OutputOption trace = ConnectionOptions.TraceOption();
    private readonly Option<bool> move = new("--move")
    {
        Description = "Also drive 10 cm and a quarter turn, to find swapped or reversed motors. Face the robot to a wall 40 cm away.",
    };

    private readonly Option<bool> udevRules = new("--udev-rules") { Description = "Only print the rules that Linux needs for USB." };

    public DoctorCommand()
        : base(
            "doctor",
            "Find bricks, check their ports against the robot file, time the link, and say how to mend what is wrong.",
            "mnav doctor --brick usb --robot ev3") =>
        Array.ForEach<Option>([brick, robot, link, seed, move, trace, udevRules], Options.Add);

    public BrickFinder Finder { get; init; } = BrickFinder.ThisComputer;

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        if (args.GetValue(udevRules))
        {
            using var rules = new StreamReader(typeof(ILink).Assembly.GetManifestResourceStream("70-mindstorms.rules")!);
            string text = rules.ReadToEnd();
            terminal.Say(text.TrimEnd());
            terminal.Result(new JsonObject { ["udev_rules"] = text });
            return ExitCode.Done;
        }

        RobotDescription description = RobotFile.Load(args.GetValue(robot) ?? "ev3", terminal.Warn);
        var report = new DoctorReport(terminal);
        try
        {
            if ((args.GetValue(brick) ?? Choose(report, terminal)) is string address)
            {
                Examine(address, description, args, report, cancellation);
            }
        }
        catch (BrickException trouble)
        {
            report.Add(new Problem(trouble.Trouble, trouble.Message));
        }

        return report.Finish();
    }

    private string? Choose(DoctorReport report, Terminal terminal)
    {
        terminal.Say("Looking on USB, serial ports and Wi-Fi (6 s)...");
        List<Candidate> found = Finder.Find(terminal.Warn);
        report.Add(found);
        return found switch
        {
            [] => throw new BrickException(Trouble.Absent, Finder.NothingFound()),
            [{ MayBeAnything: false } only] => only.Address,
            _ => null,
        };
    }

    private void Examine(
        string address, RobotDescription description, ParseResult args, DoctorReport report, CancellationToken cancellation)
    {
        BrickKind kind = new RobotWiring(description).Kind;
        Destination destination;
        try
        {
            destination =
                Destination.Of(address, kind, description, args.GetValue(link) ?? default, args.GetValue(seed) ?? 1, realTime: false);
        }
        catch (FormatException bad)
        {
            throw new InputException("--brick", null, bad.Message);
        }

        using LinkTrace? traced = TraceFile.Open(args.GetValue(trace), Overwrites(args), kind, destination, report.Warn);
        try
        {
            using var session = new Session(kind, destination.TracedBy(traced).Open, destination.Clock, report.Warn, cancellation);
            Checkup checkup = Checkup.Take(description, session, destination.Clock, cancellation);
            report.Add(address, checkup);
            if (!args.GetValue(move) || checkup.Cycle is null)
            {
                report.AddUncheckedMotors(portsAreWrong: checkup.Cycle is null);
                return;
            }

            MayBeCutShort = () => false;
            using var direct = new LegoBrick(new Rig(session, destination.Clock, cancellation));
            report.Add(new MotorCheck(description, direct).Run(), description.Drive!);
        }
        catch (BrickException trouble)
        {
            traced?.Failure(trouble);
            throw;
        }
    }
}
