using System.Runtime.InteropServices;
using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>A robot on a brick. It gives only rows that can be trusted, and stands still while a motor or a sensor is in trouble.</summary>
internal sealed class Body : IBody
{
    /// <summary>Degrees a second.</summary>
    private const double TurretSpeed = 180;

    private readonly Session session;
    private readonly DriveGeometry geometry;
    private readonly BrickClock clock;
    private readonly Axle[] axles;
    private readonly Servo[] turrets;
    private readonly SensorFeed[] feeds;
    private readonly Health health;
    private readonly Snapshot snapshot = new();
    private readonly MotorOrder[] orders;
    private Wheels counts;
    private double sensedAt;

    private Body(RobotDescription robot, RobotWiring wiring, Ports ports, Session session, TimeProvider time, Action<string> warn)
    {
        (this.session, geometry, clock) = (session, wiring.Drive.Geometry, new BrickClock(time));
        bool[] reversed = [wiring.Drive.ReverseLeft, wiring.Drive.ReverseRight, false, false];
        axles = [.. wiring.Wiring.Motors.Select((port, i) => new Axle(RobotWiring.MotorName(i), port, ports.Motors[port], reversed[i]))];
        feeds = [.. robot.Sensors.Select(Feed)];
        MotorLag = wiring.Drive.Lag;
        orders = new MotorOrder[axles.Length];
        health = new Health(axles, feeds, session, warn);
        turrets = [.. axles[2..].Select(axle => new Servo(axle))];
        Array.ForEach(turrets, turret => turret.Start(0, TurretSpeed));

        // An EV3 asks an NXT's sonar only three times a second.
        SensorFeed Feed(Sensor sensor)
        {
            bool slow = wiring.Kind == BrickKind.Ev3 && ports.Sensors.ElementAtOrDefault(sensor.Port - 1 ?? -1) == Device.NxtUltrasonic;
            return new SensorFeed(sensor, axles.FirstOrDefault(axle => axle.Port == sensor.Turret - 'A'), refreshInterval: slow ? 0.3 : 0);
        }
    }

    public double MotorLag { get; }

    /// <summary>The firmware's version; null if the brick would not say.</summary>
    public string? Firmware => session.Firmware;

    private Wheels Counts => new(axles[0].Position, axles[1].Position);

    /// <summary>Connects, checks the ports against the robot file, and sets the sensors up. Nothing moves.</summary>
    /// <exception cref="InputException">The robot file does not describe a robot that can be driven.</exception>
    /// <exception cref="BrickException">There is no such brick, or its ports differ from the robot file.</exception>
    public static Body Connect(RobotDescription robot, Func<ILink> open, TimeProvider clock, Action<string> warn, CancellationToken ct)
    {
        var wiring = new RobotWiring(robot);
        var session = new Session(wiring.Kind, open, clock, warn, ct);
        try
        {
            Ports ports = wiring.ReadPorts(session, clock, ct);
            if (wiring.Differences(ports).Any())
            {
                throw new BrickException(Trouble.WrongPort, string.Join('\n', wiring.Differences(ports)));
            }

            if (Battery.Warning(wiring.Kind, session.Ask(brick => brick.ReadBattery())) is string low)
            {
                warn(low);
            }

            if (robot.Name.Equals("ev3-home", StringComparison.OrdinalIgnoreCase))
            {
                // Old logs and scripts rely on its wheels, so they cannot be put right.
                warn("ev3-home has 56 mm wheels, but the Home set's are 43.2 mm. If yours are, use --robot ev3-home-43mm.");
            }

            session.SetUp(wiring.Wiring);
            return new Body(robot, wiring, ports, session, clock, warn);
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public LogRow Exchange(Twist order, double? turretAngle, CancellationToken cancellation)
    {
        Order(order, turretAngle);
        Measure(cancellation);
        while (health.MustWait(clock.Time))
        {
            for (int i = 0; i < axles.Length; i++)
            {
                orders[i] = axles[i].Order(0);
            }

            Measure(cancellation);
        }

        var readings = new SensorReading[feeds.Length];
        for (int i = 0; i < feeds.Length; i++)
        {
            readings[i] = feeds[i].Current;
        }

        return new LogRow
        {
            Time = Math.Round(clock.Time, 6),
            Counts = counts,
            Readings = new Readings(ImmutableCollectionsMarshal.AsImmutableArray(readings)),
            RoundTrip = Math.Round(session.RoundTrip, 6),
        };
    }

    public void Stop() => session.Stop();

    public void Dispose() => session.Dispose();

    private void Order(Twist twist, double? turretAngle)
    {
        Wheels speeds = geometry.ToWheelSpeeds(twist).LimitedTo(Math.Min(axles[0].TopSpeed, axles[1].TopSpeed));
        (orders[0], orders[1]) = (axles[0].Order(speeds.Left), axles[1].Order(speeds.Right));
        for (int i = 2; i < axles.Length; i++)
        {
            Servo turret = turrets[i - 2];
            if (turretAngle * 180 / Math.PI is double aim && aim != turret.Target)
            {
                turret.Start(aim, TurretSpeed);
            }

            orders[i] = turret.Order(clock.Cycle);
        }
    }

    /// <summary>Exchanges until every count is believed, which is at once unless a reply was damaged or a counter reset.</summary>
    private void Measure(CancellationToken cancellation)
    {
        double began = clock.Time;
        double? doubtedSince = null;
        for (bool believed = false; !believed;)
        {
            session.Exchange(orders, snapshot, cancellation);
            double seconds = clock.Advance(snapshot);
            believed = true;
            foreach (Axle axle in axles)
            {
                believed &= axle.Update(snapshot, seconds);
            }

            if (!believed && clock.Time - began > 0.5)
            {
                Array.Fill(orders, 0);
            }

            // The first count may come after the host's sleep, which is not the counters' fault.
            if (!believed && clock.Time - (doubtedSince ??= clock.Time) > Session.Patience)
            {
                throw new BrickException("The motors' counters give nonsense. Check their cables, and restart the brick.");
            }
        }

        Displacement moved = geometry.ToDisplacement(Counts - counts);
        foreach (SensorFeed feed in feeds)
        {
            feed.Update(snapshot, clock.Time - sensedAt, moved);
        }

        (counts, sensedAt) = (Counts, clock.Time);
    }
}
