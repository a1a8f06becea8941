using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Brick;

internal sealed class SessionTests
{
    [Test]
    public void Exchange_AddressLeadsToAnotherBrick_EndsAtOnceAndGivesItNoOrder(
        [Values("ev3", "nxt")] string robot, [Values("seed", "start", "kind")] string difference)
    {
        SimulatedRobot mine = Build(robot), neighbour = difference switch
        {
            "seed" => Build(robot, seed: 2),
            "start" => Build(robot, x: 1.2),
            _ => Build(robot == "ev3" ? "nxt" : "ev3"),
        };
        var port = new SharedPort(mine);
        using (Session session = port.Connect(robot))
        {
            mine.Faults.Add(FaultKind.Disconnect, mine.Time, double.PositiveInfinity);
            port.Plugged = neighbour;
            Assert.That(() => Drive(session), Throws.TypeOf<BrickException>().With.Message.Contains("another brick answers"));
        }

        Assert.That(mine.Time, Is.LessThan(5));
        Assert.That(port.HeardByOthers, Does.Contain(" > ").And.Not.Match("OUTPUT|IO_MAP"));
    }

    [Test]
    public void Exchange_AnotherBrickEndsASilenceOnAnOpenPort_IsNotDriven([Values("ev3", "nxt")] string robot)
    {
        SimulatedRobot mine = Build(robot);
        var port = new SharedPort(mine);
        using (Session session = port.Connect(robot))
        {
            mine.Faults.Add(FaultKind.Stall, mine.Time, double.PositiveInfinity);
            port.SwapAt = (mine.Time + 4, Build(robot, seed: 2));
            Assert.That(() => Drive(session), Throws.TypeOf<BrickException>().With.Message.Contains("another brick answers"));
        }

        Assert.That(port.HeardByOthers, Does.Contain(" > ").And.Not.Match("OUTPUT|IO_MAP"));
    }

    [TestCase("ev3", false)]
    [TestCase("ev3-one-sonar", true)]
    public void Exchange_BricksWithBlankAddresses_AreToldApartByTheirPorts(string second, bool isRefused)
    {
        SimulatedRobot mine = Build("ev3"), next = Build(second);
        Array.ForEach([mine, next], robot => Array.Clear(((VirtualEv3)robot.Simulator.Brick).BluetoothAddress));
        var port = new SharedPort(mine);
        using Session session = port.Connect("ev3");
        mine.Faults.Add(FaultKind.Disconnect, mine.Time, double.PositiveInfinity);
        port.Plugged = next;
        Assert.That(() => Drive(session), isRefused ? Throws.TypeOf<BrickException>().With.Message.Contains("another") : Throws.Nothing);
    }

    [Test]
    public void Exchange_HostSleepsAndTheLinkIsSlowToReturn_Reconnects([Values("ev3", "nxt")] string robot, [Values(25, 3600)] int sleep)
    {
        SimulatedRobot mine = Build(robot);
        var port = new SharedPort(mine);
        using Session session = port.Connect(robot);
        mine.Faults.Add(FaultKind.Disconnect, mine.Time, 15);
        port.SleepSeconds = sleep;
        Drive(session);
        Assert.That(mine.WheelSpeeds.Left, Is.GreaterThan(200));
    }

    [Test]
    public void Exchange_EveryAttemptIsAsLongAsASleep_StillGivesUp()
    {
        SimulatedRobot mine = Build("ev3");
        var port = new SharedPort(mine);
        using Session session = port.Connect("ev3");
        mine.Faults.Add(FaultKind.Disconnect, mine.Time, double.PositiveInfinity);
        (port.SleepSeconds, port.SleepsAlways) = (25, true);
        Assert.That(() => Drive(session), Throws.TypeOf<BrickException>().With.Message.Contains("could not reconnect"));
    }

    [Test]
    public void Exchange_DamagedRepliesThatComeTwice_AreNotAnotherBrick([Values("ev3", "nxt")] string robot, [Range(1, 8)] int seed)
    {
        SimulatedRobot mine = Build(robot, seed);
        using Session session = new SharedPort(mine).Connect(robot);
        mine.Faults.Add(FaultKind.Stall, mine.Time, 2);
        mine.Faults.Add(FaultKind.CorruptReply, mine.Time, 6);
        mine.Faults.Add(FaultKind.DuplicateReply, mine.Time, 6);
        Assert.That(() => Drive(session), Throws.Nothing);
    }

    [Test]
    public void Confirm_DamagedReadings_AreOutvoted()
    {
        string[] replies = [.. "97787".Select(last => $"10 00 00 0C 02 30 30 31 36 35 33 30 30 30 30 30 3{last} 00")];
        Channel channel = new ScriptedLink(replies).Channel;
        var brick = new Ev3Brick(channel);
        Assert.That(new Identity(BrickKind.Ev3, channel, brick).Confirm(channel, brick));
    }

    private static SimulatedRobot Build(string robot, int seed = 1, double x = 0.84) =>
        new(RobotFile.Load(robot), BuiltInMaps.Course, new Pose(x, 0.3, 0), LinkKind.Bluetooth, seed);

    private static void Drive(Session session)
    {
        for (int cycle = 0; cycle < 15; cycle++)
        {
            session.Exchange([30, 30], new Snapshot(), default);
        }
    }
}
