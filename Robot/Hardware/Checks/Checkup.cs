using MindstormsNav.Brick;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>Something that is wrong, with its remedy.</summary>
internal sealed record Problem(Trouble Trouble, string Message);

/// <summary>The median and the worst of some exchanges, in seconds.</summary>
internal sealed record Timing(double Median, double Worst);

/// <summary>What a look at a brick found. Taking it moves nothing.</summary>
internal sealed record Checkup(BrickKind Kind, Ports Ports)
{
    private const int Samples = 21;

    public string? Name { get; private init; }

    public string? Firmware { get; private init; }

    public double? Volts { get; private init; }

    /// <summary>One question and its answer.</summary>
    public required Timing RoundTrip { get; init; }

    /// <summary>A whole exchange of this robot, which on an NXT is several round trips; null if its ports are wrong.</summary>
    public Timing? Cycle { get; private init; }

    /// <summary>What each sensor read last; empty if the ports are wrong.</summary>
    public IReadOnlyList<SensorReading> Readings { get; private init; } = [];

    public IReadOnlyList<Problem> Problems { get; private init; } = [];

    /// <exception cref="BrickException">The link fails.</exception>
    public static Checkup Take(RobotDescription robot, Session session, TimeProvider clock, CancellationToken cancellation)
    {
        var wiring = new RobotWiring(robot);
        var snapshot = new Snapshot();
        session.SetUp(Wiring.None);
        var checkup = new Checkup(wiring.Kind, wiring.ReadPorts(session, clock, cancellation))
        {
            Name = session.Ask(brick => brick.ReadName()),
            Firmware = session.Ask(brick => brick.ReadFirmware()),
            Volts = session.Ask(brick => brick.ReadBattery()),
            RoundTrip = Time(session, [], snapshot, cancellation),
        };

        List<Problem> problems = [.. wiring.Differences(checkup.Ports).Select(difference => new Problem(Trouble.WrongPort, difference))];
        if (problems.Count == 0)
        {
            session.SetUp(wiring.Wiring);
            checkup = checkup with
            {
                Cycle = Time(session, new MotorOrder[wiring.Wiring.Motors.Length], snapshot, cancellation),
                Readings = [.. robot.Sensors.Select(sensor => Read(sensor, snapshot))],
            };
        }

        if (Battery.Warning(wiring.Kind, checkup.Volts) is string low)
        {
            problems.Add(new Problem(Trouble.LowBattery, low));
        }

        return checkup with { Problems = problems };
    }

    private static SensorReading Read(Sensor sensor, Snapshot snapshot)
    {
        var feed = new SensorFeed(sensor, turret: null, refreshInterval: 0);
        feed.Update(snapshot, 0, moved: default);
        return feed.Current;
    }

    private static Timing Time(Session session, MotorOrder[] coasting, Snapshot snapshot, CancellationToken cancellation)
    {
        double[] seconds = new double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            session.Exchange(coasting, snapshot, cancellation);
            seconds[i] = session.RoundTrip;
        }

        Array.Sort(seconds);
        return new Timing(seconds[Samples / 2], seconds[^1]);
    }
}
