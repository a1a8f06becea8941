using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Navigation;

internal sealed class OpenLoopTests
{
    [Test]
    public void Run_NothingGoesWrong_IsReached([Values("ev3", "nxt")] string robot, [Range(1, 3)] int seed) =>
        Assert.That(Run(robot, seed).Reason, Is.Null);

    [TestCase("ev3", FaultKind.StalledWheel, 'B', 0.8)]
    [TestCase("nxt", FaultKind.StalledWheel, 'C', 0.8)]
    [TestCase("ev3", FaultKind.StalledWheel, null, 3)]
    [TestCase("ev3", FaultKind.Stall, null, 5)]
    [TestCase("nxt", FaultKind.Disconnect, null, 5)]
    [TestCase("ev3", FaultKind.SensorUnplugged, '4', 5)]
    public void Run_WheelsAreHeldUp_IsNotReached(string robot, FaultKind kind, char? port, double seconds)
    {
        RunResult result = Run(robot, seed: 1, new Fault(kind, 4, seconds, port));
        Assert.That(result.Truth!.Value.Position.DistanceTo(new Point(1.36, 0.6)), Is.GreaterThan(0.2));
        Assert.That(result.Reason, Does.Contain("did not follow").And.Contain("in place of 96 cm and 0°"));
    }

    private static RunResult Run(string name, int seed, params Fault[] faults)
    {
        using var robot = Robot.Connect(new RobotOptions
        {
            Robot = RobotFile.Load(name),
            World = BuiltInMaps.Room,
            Start = new Pose(0.4, 0.6, 0),
            Seed = seed,
            Faults = new SimulatedFaults { Scheduled = faults },
            Warn = _ => { },
        });
        return robot.Run(new OpenLoop([new Manoeuvre(0.96, 0)], robot.Options.Robot.Control));
    }
}
