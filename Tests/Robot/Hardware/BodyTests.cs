using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Hardware;

internal sealed class BodyTests
{
    private static readonly Twist FullSpeed = new(5, 0);

    [Test]
    public void Exchange_DrivesTheOrderedArc([Values("ev3", "nxt")] string robot, [Values] LinkKind link)
    {
        var bench = new Bench(robot, link);
        using Body body = bench.Connect();
        Bench.Drive(body, new Twist(0.15, 0.3), 1);
        List<LogRow> rows = Bench.Drive(body, new Twist(0.15, 0.3), 3);
        Twist whole = bench.Robot.Drive!.Geometry.ToTwist(rows[^1].Counts!.Value - rows[0].Counts!.Value);
        Assert.That(whole.Speed / (rows[^1].Time - rows[0].Time), Is.EqualTo(0.15).Within(0.012));
        Assert.That(whole.TurnRate / (rows[^1].Time - rows[0].Time), Is.EqualTo(0.3).Within(0.05));
        Assert.That(bench.World.Truth.Theta, Is.EqualTo(1.2).Within(0.25));
        Assert.That(bench.Warnings, Is.Empty);
    }

    [Test]
    public void Exchange_ReadsSensorsInSiUnits()
    {
        var bench = new Bench("ev3");
        using Body body = bench.Connect();
        Bench.Drive(body, new Twist(0, -1), Math.PI / 2);
        LogRow last = Bench.Drive(body, Twist.Zero, 0.5)[^1];
        Assert.That(last.Readings["gyro"].Raw.TryGetValue(out double angle) ? angle : 0, Is.EqualTo(bench.World.Truth.Theta).Within(0.06));
        Assert.That(last.Readings["front"].Raw.TryGetValue(out double metres) ? metres : 0, Is.EqualTo(0.55).Within(0.03));
    }

    [Test]
    public void Exchange_ReversedMotorCountsForwards([Values("ev3", "nxt")] string name)
    {
        RobotDescription robot = RobotFile.Load(name);
        var bench = new Bench(robot with { Drive = robot.Drive! with { ReverseLeft = true } });
        using Body body = bench.Connect();
        Assert.That(Bench.Drive(body, new Twist(0.15, 0), 2)[^1].Counts!.Value.Left, Is.InRange(450, 700));
        Assert.That(bench.World.Truth.X - Bench.Start.X, Is.InRange(0.22, 0.35));
    }

    [Test]
    public void Exchange_TurnsTheTurret([Values] BrickKind kind)
    {
        RobotDescription robot = RobotFile.Load("ev3-turret");
        var bench = new Bench(robot with { Brick = kind, Sensors = [robot.Sensors[0]] });
        using Body body = bench.Connect();
        List<LogRow> rows = Bench.Drive(body, Twist.Zero, 5, turret: -Math.PI / 2);
        Assert.That(rows[^1].Readings["front"].TurretAngle, Is.EqualTo(-Math.PI / 2).Within(0.04));

        // The median, since any one echo may be a stray.
        IEnumerable<double> ranges = rows.TakeLast(9).Select(row => row.Readings["front"].Raw.TryGetValue(out double metres) ? metres : 0);
        Assert.That(ranges.Order().ElementAt(4), Is.EqualTo(0.6).Within(0.03));
    }

    [Test]
    public void Exchange_OrderExpiresWhenTheHostFallsSilent([Values("ev3", "nxt")] string robot, [Values(5, 0.05, -0.1)] double speed)
    {
        var bench = new Bench(robot);
        using Body body = bench.Connect();
        Bench.Drive(body, new Twist(speed, 0), 2);
        Assert.That(bench.FastestWheel, Is.GreaterThan(Bench.AtRest * 5));
        bench.Pass(0.8);
        Assert.That(bench.FastestWheel, Is.LessThan(Bench.AtRest));
    }

    [Test]
    public void Exchange_ReadsTheFloor([Values] BrickKind kind)
    {
        // The simulated floor is white tiles with black joints; 30 cm of driving crosses one.
        Sensor[] eyes = [new("light", SensorKind.Light) { Port = 1 }, new("colour", SensorKind.Colour) { Port = 2 }];
        var bench = new Bench(
            RobotFile.Load("ev3") with { Brick = kind, Sensors = [.. eyes.Select(eye => eye with { Mount = new Pose(0, 0.1, 0) })] });
        using Body body = bench.Connect();
        List<LogRow> rows = Bench.Drive(body, new Twist(0.04, 0), 7.5);
        Assert.That(rows.Select(row => row.Readings["colour"].Raw).Distinct(), Is.EquivalentTo(new[] { Reading.Of(1), Reading.Of(6) }));
        double[] light = [.. rows.Select(row => row.Readings["light"].Raw.TryGetValue(out double level) ? level : -1)];
        Assert.That(new[] { light.Min(), light.Max() }, Is.EqualTo(new[] { 0.08, 0.7 }).Within(0.05));
    }

    [Test]
    public void Exchange_AllocatesOnlyItsRow([Values("ev3", "nxt")] string robot)
    {
        var bench = new Bench(robot);
        using Body body = bench.Connect();
        LogRow row = Bench.Drive(body, new Twist(0.05, 0), 3)[^1];
        long rowBytes = Allocated(() => row with { Readings = new Readings([.. row.Readings.All.AsSpan()]) });
        Assert.That(Allocated(() => body.Exchange(new Twist(0.05, 0), null, default)), Is.LessThanOrEqualTo(rowBytes + 16));

        static long Allocated(Func<LogRow> make)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 100; i++)
            {
                GC.KeepAlive(make());
            }

            return (GC.GetAllocatedBytesForCurrentThread() - before) / 100;
        }
    }

    [Test]
    public void Stop_IsRepeatedWhenItIsLost([Values("ev3", "nxt")] string robot)
    {
        int toLose = 0;
        Meddler tap = null!;
        var bench = new Bench(robot);
        using Body body = bench.Connect(wrap: link => tap = new Meddler(link, _ => toLose-- <= 0));
        Bench.Drive(body, FullSpeed, 1);
        toLose = 2;
        tap.Passed.Clear();
        body.Stop();
        bench.Pass(0.4);
        Assert.That(tap.Passed, Is.Not.Empty);
        Assert.That(bench.FastestWheel, Is.LessThan(Bench.AtRest));
    }

    [Test]
    public void Connect_WrongPortNamesTheRightOneAndMovesNothing([Values("ev3-one-sonar", "nxt")] string name)
    {
        RobotDescription robot = RobotFile.Load(name);
        var bench = new Bench(robot with { Sensors = [robot.Sensors[0] with { Port = 3 }] });
        Assert.That(
            () => bench.Connect(robot with { Sensors = [robot.Sensors[0]] }),
            Throws.TypeOf<BrickException>().With.Message.Contains("Port 4 should have").And.Message.Contains("one on port 3"));
        Assert.That(bench.World.Truth.X, Is.EqualTo(Bench.Start.X).Within(1e-4));
    }

    [TestCase("ev3", "nxt", "is an EV3")]
    [TestCase("nxt", "ev3", "is an NXT")]
    public void Connect_WrongKindOfBrickIsNamedAndUnharmed(string built, string described, string message)
    {
        var bench = new Bench(built);
        Assert.That(() => bench.Connect(RobotFile.Load(described)), Throws.TypeOf<BrickException>().With.Message.Contains(message));
        Assert.That(() => bench.Connect().Dispose(), Throws.Nothing);
    }

    [TestCase("ev3-home", 0.056, 1)]
    [TestCase("ev3-home-43mm", 0.0432, 0)]
    [TestCase("nxt-43mm", 0.0432, 0)]
    public void Connect_OnlyTheHomeRobotWithTheWrongWheels_Warns(string name, double diameter, int warnings)
    {
        var bench = new Bench(name);
        bench.Connect().Dispose();
        Assert.That(bench.Robot.Drive!.Geometry.LeftDiameter, Is.EqualTo(diameter).Within(1e-9));
        Assert.That(bench.Warnings, Has.Count.EqualTo(warnings).And.All.Contains("--robot ev3-home-43mm"));
    }

    [Test]
    public void Connect_SilentBrickGivesUp() => Assert.That(
        () => new Bench("ev3").Connect(wrap: link => new Meddler(link, _ => false)),
        Throws.TypeOf<BrickException>().With.Message.Contains("no EV3 answers"));

    [Test]
    public void Connect_RobotThatCannotBeDrivenIsBadInput()
    {
        var bench = new Bench("ev3");
        Assert.That(() => bench.Connect(bench.Robot with { Brick = null }), Throws.TypeOf<InputException>().With.Message.Contains("brick"));
        Assert.That(() => bench.Connect(bench.Robot with { Drive = null }), Throws.TypeOf<InputException>().With.Message.Contains("drive"));
        Assert.That(
            () => bench.Connect(bench.Robot with { Brick = BrickKind.Nxt }), Throws.TypeOf<InputException>().With.Message.Contains("gyro"));
    }
}
