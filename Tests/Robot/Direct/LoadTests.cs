using MindstormsNav.Benchmarks;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Direct;

/// <summary>Turns by degrees under a steady load. The limits are the targets of docs/results/brick.md.</summary>
internal sealed class LoadTests
{
    [Test]
    public void MoveTo_QuarterOfStallTorque_IsOnTargetInTime(
        [Values("ev3", "nxt")] string robot, [Values] LinkKind link, [Values(0.25, -0.25)] double load, [Range(1, 3)] int seed)
    {
        ArmMove[] moves = new LoadedArm(robot, link, load).Run(seed, speed: 30, 90, 0);
        int limit = robot == "ev3" ? 3 : 5;
        Assert.That(moves.Select(move => move.Miss), Is.All.AtMost(limit), "degrees");
        Assert.That(moves.Select(move => move.Seconds), Is.All.AtMost(limit), "seconds");
    }

    [Test]
    public void MoveTo_HeavyMotorOnASlowLink_DoesNotHunt([Values("ev3", "nxt")] string robot, [Range(1, 4)] int seed)
    {
        ArmMove[] moves = new LoadedArm(robot, LinkKind.Bluetooth, 0) { IsSluggish = true }.Run(seed, speed: 30, 5, 15, 35, 25, 20, 0);
        Assert.That(moves.Select(move => move.Miss), Is.All.AtMost(robot == "ev3" ? 3 : 5), "degrees");
        Assert.That(moves.Select(move => move.Seconds), Is.All.AtMost(5), "seconds");
    }

    [Test]
    public void MoveTo_NxtWhoseFrictionHidesItsLoad_IsNotCalledStalled([Range(1, 3)] int seed) =>
        Assert.That(new LoadedArm("nxt", LinkKind.Bluetooth, 0.15) { IsSluggish = true }.Run(seed, speed: 30, 90)[0].Miss, Is.AtMost(5));
}
