using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;
using static System.FormattableString;

namespace MindstormsNav.Cli;

/// <summary><c>mnav sim</c>: a virtual brick that any program can connect to.</summary>
internal sealed class SimCommand : ToolCommand
{
    private readonly Option<string?> listen = CommonOptions.File(
        "--listen",
        "pty|HOST:PORT",
        "A serial port, or the EV3's Wi-Fi protocol. A port alone is on loopback. [default: pty; 5555 on Windows]");
    private readonly Option<string?> robot = CommonOptions.Robot(), map = CommonOptions.Map();
    private readonly Option<Pose?> start = CommonOptions.Pose("--start", "Where the robot stands. [default: beside a wall]");
    private readonly Option<LinkKind?> link = CommonOptions.Choice<LinkKind>("--link", "Whose delays it has. [default: bluetooth]");
    private readonly Option<Conditions?> conditions = CommonOptions.Conditions();
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly Option<double?> duration = CommonOptions.Duration("--duration", "End after this long. [default: at Ctrl-C]");
    private readonly OutputOption truth = new("--truth", "FILE.csv", OutputKind.Truth, "Log the true pose, wheel speeds and collisions.");
    private readonly FaultOptions faults;

    public SimCommand()
        : base("sim", "Serve a virtual brick in real time. The first line printed is its address.", "mnav sim --listen pty --robot nxt")
    {
        Array.ForEach<Option>([listen, robot, map, start, link, conditions, seed, duration, truth], Options.Add);
        faults = new FaultOptions(this);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        (string robotName, string mapName) = (args.GetValue(robot) ?? "ev3", args.GetValue(map) ?? "course");
        RobotDescription description = RobotFile.Load(robotName, terminal.Warn);
        Map room = MapFile.Load(mapName, terminal.Warn);
        Pose first = args.GetValue(start) ?? SimulatedRobot.DefaultStart(room, description);
        Places.Check("--start", first.Position, room);
        if (room.Clearance(first.Position) < description.Drive?.Radius)
        {
            terminal.Warn($"At {first} the robot overlaps a wall.");
        }

        int chance = args.GetValue(seed) ?? 1;
        var simulated = new SimulatedRobot(
            description,
            room,
            first,
            args.GetValue(link) ?? LinkKind.Bluetooth,
            chance,
            realTime: true,
            args.GetValue(conditions) ?? Conditions.Tidy,
            startsExactly: true);
        faults.ApplyTo(simulated, args, chance, args.GetValue(duration));
        using var server = new BrickServer(simulated.Simulator, ListenAddress.Open(args.GetValue(listen), terminal.Warn));
        using TruthLog? log = truth.In(args, terminal) is Output file ? new TruthLog(file) : null;
        terminal.Say(server.Address);
        terminal.Say($"A virtual {description.Name} stands at {first} in {mapName}. Ctrl-C ends it. Try, in another terminal:");
        terminal.Say($"  mnav doctor --robot {robotName} --brick {server.Address}");
        foreach (Fault fault in simulated.Faults.All)
        {
            terminal.Say($"Fault: {FaultOptions.ToText(fault)}");
        }

        MayBeCutShort = () => false;
        Serve(server, simulated, log, terminal, args.GetValue(duration) ?? double.PositiveInfinity, cancellation);
        Report(server, simulated, terminal);
        return ExitCode.Done;
    }

    private static void Serve(
        BrickServer server, SimulatedRobot simulated, TruthLog? log, Terminal terminal, double end, CancellationToken stop)
    {
        bool hadClient = false, wasLockedUp = false;
        HashSet<string> failures = [];
        while (!stop.IsCancellationRequested && simulated.Time < end)
        {
            server.Serve();

            // Looking keeps the world up to date, so a client never waits while it catches up on an idle hour.
            (Pose pose, Wheels speeds, int collisions) = (simulated.Truth, simulated.WheelSpeeds, simulated.Collisions);
            log?.Write(simulated.Time, pose, speeds, collisions);
            if (server.HasClient != hadClient)
            {
                hadClient = server.HasClient;
                terminal.Say(Invariant($"{simulated.Time,6:0.0} s  {pose}  client {server.Clients} {(hadClient ? "came" : "left")}"));
            }

            if (!wasLockedUp && simulated.Simulator.Brick is VirtualEv3 { IsLockedUp: true })
            {
                wasLockedUp = true;
                terminal.Warn("A command with no opcodes or too many globals locked the brick up, like a real one. Restart it.");
            }

            // A frame that wants no reply fails unseen by its sender.
            if (simulated.Simulator.Brick is VirtualEv3 { LastFailure: string why } && failures.Add(why))
            {
                terminal.Warn($"The virtual EV3 failed a frame: {why}.");
            }

            if (terminal.WantsStatus)
            {
                string wheels = Invariant($"wheels {(int)speeds.Left} {(int)speeds.Right} °/s");
                terminal.Status(Invariant($"{simulated.Time,6:0.0} s  {pose}  {wheels}  collisions {collisions}"));
            }
        }
    }

    private static void Report(BrickServer server, SimulatedRobot simulated, Terminal terminal)
    {
        (Wheels speeds, DriveGeometry built) = (simulated.WheelSpeeds, simulated.TrueGeometry);
        terminal.Say(Invariant($"Ended after {simulated.Time:0.0} s at {simulated.Truth}. Collisions: {simulated.Collisions}."));
        terminal.Result(new JsonObject
        {
            ["address"] = server.Address,
            ["seconds"] = simulated.Time,
            ["clients"] = server.Clients,
            ["truth"] = Terminal.ToJson(simulated.Truth),
            ["collisions"] = simulated.Collisions,
            ["wheel_speeds"] = new JsonObject { ["left"] = speeds.Left, ["right"] = speeds.Right },
            ["geometry"] = new JsonObject
            {
                ["left_diameter"] = built.LeftDiameter,
                ["right_diameter"] = built.RightDiameter,
                ["track"] = built.Track,
            },
        });
    }
}
