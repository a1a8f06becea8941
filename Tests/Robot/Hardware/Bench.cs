using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Hardware;

/// <summary>A simulated robot with two metres of clear floor ahead, on virtual time, and the warnings that its body gives.</summary>
internal sealed class Bench(RobotDescription built, LinkKind link = LinkKind.Bluetooth)
{
    /// <summary>Degrees a second below which a wheel counts as stopped: 5 mm a second.</summary>
    public const double AtRest = 10;

    public Bench(string robot, LinkKind link = LinkKind.Bluetooth)
        : this(RobotFile.Load(robot), link)
    {
    }

    public static Pose Start => new(0.5, 0.6, 0);

    public SimulatedRobot World { get; } = new(built, BuiltInMaps.Room, Start, link, seed: 1);

    public RobotDescription Robot => built;

    public List<string> Warnings { get; } = [];

    public double FastestWheel => Math.Max(Math.Abs(World.WheelSpeeds.Left), Math.Abs(World.WheelSpeeds.Right));

    /// <summary>Renews an order for some seconds, and returns the rows.</summary>
    public static List<LogRow> Drive(Body body, Twist order, double seconds, double? turret = null)
    {
        List<LogRow> rows = [body.Exchange(order, turret, default)];
        while (rows[^1].Time - rows[0].Time < seconds)
        {
            rows.Add(body.Exchange(order, turret, default));
        }

        return rows;
    }

    /// <param name="described">The robot file, if it differs from what was built.</param>
    /// <param name="wrap">Something to put between the host and the link.</param>
    public Body Connect(RobotDescription? described = null, Func<ILink, ILink>? wrap = null) =>
        Body.Connect(described ?? built, () => Open(wrap), World.Clock, Warnings.Add, default);

    /// <summary>The direct API, without its heartbeat.</summary>
    public LegoBrick ConnectBrick(Func<ILink, ILink>? wrap = null) =>
        new(new Rig(new Session(built.Brick!.Value, () => Open(wrap), World.Clock, Warnings.Add, default), World.Clock, default));

    public void Pass(double seconds) => Task.Delay(TimeSpan.FromSeconds(seconds), World.Clock).Wait();

    private ILink Open(Func<ILink, ILink>? wrap) => wrap is null ? World.Connect() : wrap(World.Connect());
}
