#pragma warning disable
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;
using MindstormsNav.Simulation;

namespace MindstormsNav;

/// <summary>A world without a virtual brick, until the one that speaks the protocols replaces it.</summary>
internal sealed class SimulatedRobot(RobotDescription robot, Map map, Pose start, LinkKind link, int seed, bool realTime = false) : IBody
{
    private readonly Random random = new(seed * 7919 + 13);
    private WallMap world = map.ToWalls();
    private EchoFinder? finder;
    private DriveGeometry? actual;
    private Wheels speeds, counts, target;
    private double time, turned, drift, turret, turretGoal;
    private int falseRun;
    private bool touching, bumped;
    public Pose Truth { get; private set; } = start;
    public Pose TruthAtLastReading => Truth;
    public int Collisions { get; private set; }
    public TimeProvider Clock => TimeProvider.System;
    public double MotorLag => robot.Brick == Brick.BrickKind.Nxt ? 0.15 : 0.08;
    public void Kidnap(Pose pose) => Truth = pose;
    public void AddBox(Point c, double size)
    {
        double h = size / 2;
        (world, finder) = (new WallMap([.. world.Walls, new(c.X - h, c.Y - h, c.X + h, c.Y - h), new(c.X + h, c.Y - h, c.X + h, c.Y + h), new(c.X + h, c.Y + h, c.X - h, c.Y + h), new(c.X - h, c.Y + h, c.X - h, c.Y - h)], world.Landmarks), null);
    }
    public static Pose DefaultStart(Map map, RobotDescription robot) => map == BuiltInMaps.Course ? BuiltInMaps.CourseStart : new Pose(map.Bounds.MinX + 0.9, map.Bounds.MinY + 0.3, Math.PI);
    public static Pose RandomStart(Map map, RobotDescription robot, Random random)
    {
        while (true)
        {
            var p = new Pose(map.Bounds.MinX + random.NextDouble() * map.Bounds.Width, map.Bounds.MinY + random.NextDouble() * map.Bounds.Height, (random.NextDouble() - 0.5) * Math.Tau);
            if (map.IsFree(p.Position) && map.Clearance(p.Position) > robot.Drive!.Radius + 0.06) return p;
        }
    }
    private double N(double s) => Normal.Sample(s, random);
    public LogRow Exchange(Twist order, double? turretAngle, CancellationToken cancellation)
    {
        DriveGeometry g = robot.Drive!.Geometry;
        if (actual is null) { double d = 1 + N(0.008); actual = g with { LeftDiameter = g.LeftDiameter * d * (1 + N(0.004)), RightDiameter = g.RightDiameter * d * (1 + N(0.004)), Track = g.Track * (1 + N(0.02)) }; drift = N(0.003); }
        double dt = link == LinkKind.Usb ? 0.02 : 0.04 + 0.045 * random.NextDouble();
        if (realTime) Thread.Sleep(TimeSpan.FromSeconds(dt));
        for (int i = 0; i < 4; i++)
        {
            double h = dt / 4, k = 1 - Math.Exp(-h / MotorLag);
            speeds = new Wheels(speeds.Left + k * (target.Left - speeds.Left), speeds.Right + k * (target.Right - speeds.Right));
            double l = speeds.Left * h, r = speeds.Right * h;
            counts = new Wheels(counts.Left + l, counts.Right + r);
            Displacement step = actual.ToDisplacement(new Wheels(l + N(0.2 * Math.Sqrt(Math.Abs(l))), r + N(0.2 * Math.Sqrt(Math.Abs(r)))));
            Pose next = Truth + step;
            bool hit = world.Clearance(next.Position) < robot.Drive.Radius && world.Clearance(next.Position) < world.Clearance(Truth.Position);
            Collisions += hit && !touching ? 1 : 0;
            touching = hit || (touching && world.Clearance(next.Position) < robot.Drive.Radius + 0.005);
            bumped = touching && world.Clearance(Truth.ToWorld(new Point(0.01, 0))) < world.Clearance(Truth.Position) - 0.003;
            (Truth, turned) = (hit ? Truth with { Theta = next.Theta } : next, turned + step.Turn);
            turret += Math.Clamp(turretGoal - turret, -3 * h, 3 * h);
        }
        (time, target, turretGoal) = (time + dt, g.ToWheelSpeeds(order), turretAngle ?? turretGoal);
        return new LogRow { Time = time, RoundTrip = dt, Counts = new Wheels(Math.Round(counts.Left), Math.Round(counts.Right)), Readings = new Readings([.. robot.Sensors.Select(Read)]) };
    }
    private SensorReading Read(Sensor s)
    {
        var reading = new SensorReading(s) { TurretAngle = s.Turret is null ? 0 : turret };
        Pose at = Truth.ToWorld(reading.Mount);
        if (s.Kind == SensorKind.Beacon)
            return reading with { Sighting = world.Landmarks.Select(m => (m.Id, P: at.ToLocal(m.Position))).Where(m => m.P.Length < 2 && Math.Abs(m.P.Angle) < 1).OrderBy(_ => random.Next()).Select(m => (Sighting?)new Sighting(m.Id, m.P.Length * (1 + N(0.1)), m.P.Angle + N(0.08))).FirstOrDefault() };
        double v = s.Kind switch
        {
            SensorKind.Gyro => Angles.FromDegrees(Math.Round(Angles.ToDegrees(turned * 1.005 + drift * time))),
            SensorKind.Touch => bumped ? 1 : 0,
            SensorKind.Infrared => world.CastRay(at, 0.7) * (1 + N(0.03)),
            SensorKind.Ultrasonic => Sonar(at),
            _ => 0,
        };
        return reading with { Raw = double.IsFinite(v) ? Reading.Of(v) : Reading.NoEcho };
    }
    private double Sonar(Pose at)
    {
        falseRun = falseRun > 0 ? falseRun - 1 : random.NextDouble() < 0.005 ? 5 : 0;
        double range = (finder ??= new EchoFinder(world, new SpecularSettings(), 2.5)).Find(at).Likeliest;
        return falseRun > 0 ? 0.2 + N(0.01) : random.NextDouble() < 0.03 ? double.PositiveInfinity : double.IsFinite(range) ? range + N(0.01) : random.NextDouble() < 0.5 ? 1.3 * world.CastRay(at, 1.9) : range;
    }
    public void Stop() => target = default;
    public void Dispose() { }
}
