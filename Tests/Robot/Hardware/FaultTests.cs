using MindstormsNav.Benchmarks;
using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Hardware;

internal sealed class FaultTests
{
    private static readonly Twist Ahead = new(0.1, 0);

    private static IEnumerable<string> Kinds => Enum.GetNames<FaultKind>();

    [Test]
    public void Exchange_BriefFaultIsRiddenOut([Values("ev3", "nxt")] string robot, [ValueSource(nameof(Kinds))] string kind) =>
        DriveThrough(new Bench(robot), kind, seconds: 0.3);

    [Test]
    public void Exchange_LongFaultStopsTheRobotAndItResumes(
        [Values("ev3", "nxt")] string robot,
        [Values("Stall", "Disconnect", "LostReply", "SensorUnplugged", "MotorUnplugged", "StalledWheel")] string kind)
    {
        var bench = new Bench(robot);
        Assert.That(DriveThrough(bench, kind, seconds: 10), Is.LessThan(0.1 * (16 - 8)), "metres in 16 s");
        Assert.That(bench.Warnings, Is.Not.Empty);
    }

    [TestCase("ev3", "Disconnect", null, "Lost the link")]
    [TestCase("nxt", "Stall", null, "Lost the link")]
    [TestCase("ev3", "SensorUnplugged", '2', "gyro sensor 'gyro' on port 2")]
    [TestCase("nxt", "BusError", '4', "ultrasonic sensor 'front' on port 4")]
    [TestCase("ev3", "MotorUnplugged", 'B', "left motor on port B is unplugged")]
    [TestCase("nxt", "StalledWheel", 'C', "right motor on port C is stalled")]
    [TestCase("ev3", "FrozenReadings", '4', "'front' on port 4 gives the same reading")]
    public void Exchange_EndlessFaultEndsWithItsCause(string robot, string kind, char? port, string cause)
    {
        var bench = new Bench(robot);
        using Body body = bench.Connect();
        Bench.Drive(body, Ahead, 3);
        bench.World.Faults.Add(Enum.Parse<FaultKind>(kind), bench.World.Time, double.PositiveInfinity, port);
        Assert.That(() => Bench.Drive(body, Ahead, 25), Throws.TypeOf<BrickException>().With.Message.Contains(cause));
        bench.Pass(0.8);
        Assert.That(bench.FastestWheel, Is.LessThan(Bench.AtRest));
    }

    [Test]
    public void Run_RandomFaultsNeverHangThrowRunAwayOrLoseARow([Range(1, 16)] int seed)
    {
        var trial = FaultTrial.Run(seed);
        Assert.That(trial.Failed, Is.False, trial.ToString());
    }

    [Test]
    public void Run_ReconnectingIsAsSlowAsASleep_GivesUpInTime() => Assert.That(FaultTrial.Run(14_403).Ending, Is.EqualTo("exit 3"));

    [Test]
    public void Run_SensorSilentOnALinkThatKeepsFailing_GivesUp()
    {
        var trial = FaultTrial.Run(19_557);
        Assert.That(trial.Faults.Select(fault => fault.Kind), Is.SupersetOf(new[] { FaultKind.BusError, FaultKind.CorruptReply }));
        Assert.That(trial.Ending, Is.EqualTo("exit 3"));
    }

    /// <summary>
    /// Checks that time and the counts stay true across a fault, and that the robot then drives again. Returns the metres driven.
    /// </summary>
    private static double DriveThrough(Bench bench, string kind, double seconds)
    {
        bench.World.Faults.Add(Enum.Parse<FaultKind>(kind), at: 5, seconds);
        using Body body = bench.Connect();
        double began = bench.World.Time;
        List<LogRow> rows = Bench.Drive(body, Ahead, 16);
        double metres = bench.Robot.Drive!.Geometry.ToTwist(rows[^1].Counts!.Value).Speed;
        Assert.That(
            metres, Is.EqualTo(bench.World.TruthAtLastReading.Position.DistanceTo(Bench.Start.Position)).Within(0.03 + 0.02 * metres));
        Assert.That(rows.Select(row => row.Time), Is.Ordered);
        Assert.That(rows[^1].Time, Is.EqualTo(bench.World.Time - began).Within(0.4));
        Bench.Drive(body, Ahead, 1);
        Assert.That(bench.FastestWheel, Is.GreaterThan(150));
        return metres;
    }
}
