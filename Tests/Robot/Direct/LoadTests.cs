using MindstormsNav.Benchmarks;
using MindstormsNav.Simulation;
using MindstormsNav.Tests.Hardware;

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
    public void On_NxtThrownBackByItsLastBrake_DoesNotTakeThatForALoad([Values(20, 50)] int speed)
    {
        var bench = new Bench("nxt");
        using LegoBrick brick = bench.ConnectBrick();
        brick.MotorB.On(speed);
        brick.Wait(1);
        brick.MotorB.Brake();
        brick.Wait(2);
        VirtualMotor motor = bench.World.Simulator.World.Motors[1]!;
        (double began, int from) = (bench.World.Time, motor.Count);
        motor.ForgetExtremes();
        brick.MotorB.On(20, -90);
        Assert.That(motor.Extremes.Highest - from, Is.AtMost(2), "degrees the wrong way");
        Assert.That(bench.World.Time - began, Is.AtMost(2.5));
    }

    [Test]
    public void On_NxtSetsItsLoadDownOnTheWay_GoesOnToTheTarget([Values(0.25, 0.4)] double load)
    {
        var bench = new Bench("nxt");
        VirtualMotor motor = bench.World.Simulator.World.Motors[1]!;
        int from = int.MinValue / 2;
        using LegoBrick brick = bench.ConnectBrick(link => new Meddler(link, _ =>
        {
            motor.Load = motor.Count < from - 45 ? 0 : motor.Load;
            return true;
        }));
        brick.MotorB.Brake();
        motor.Load = load;
        brick.Wait(1);
        (double began, from) = (bench.World.Time, motor.Count);
        brick.MotorB.On(20, -90);
        Assert.That(motor.Count - from, Is.EqualTo(-90).Within(5));
        Assert.That(bench.World.Time - began, Is.AtMost(5));
    }

    [Test]
    public void MoveTo_NxtWhoseFrictionHidesItsLoad_IsNotCalledStalled([Range(1, 3)] int seed) =>
        Assert.That(new LoadedArm("nxt", LinkKind.Bluetooth, 0.15) { IsSluggish = true }.Run(seed, speed: 30, 90)[0].Miss, Is.AtMost(5));
}
