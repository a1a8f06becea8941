using MindstormsNav.Brick;
using MindstormsNav.Simulation;
using MindstormsNav.Tests.Hardware;

namespace MindstormsNav.Tests.Direct;

internal sealed class LegoBrickTests
{
    [Test]
    public void Forward_ByDegreesEndsThere([Values("ev3", "nxt")] string robot)
    {
        var bench = new Bench(robot);
        using LegoBrick brick = bench.ConnectBrick();
        brick.Vehicle.Forward(50, degrees: 720);
        Assert.That(brick.MotorB.GetTachoCount(), Is.EqualTo(720).Within(4));
        Assert.That(bench.World.Truth.X - Bench.Start.X, Is.EqualTo(2 * Math.PI * bench.World.TrueGeometry.LeftDiameter).Within(0.015));
    }

    [Test]
    public void Forward_ByDegreesWithOneWheelHeld_StartsBothTogether([Values("ev3", "nxt")] string robot)
    {
        var bench = new Bench(robot);
        using LegoBrick brick = bench.ConnectBrick();
        brick.MotorB.On(30, degrees: 90);
        var before = bench.World.Truth;
        brick.Vehicle.Forward(50, degrees: 720);
        Assert.That(before.ToLocal(bench.World.Truth).Y, Is.Zero.Within(0.04));
    }

    [Test]
    public void On_BlockedWhileAnotherThreadCalls_ThrowsInItsOwnThread([Range(1, 5)] int repeat)
    {
        var bench = new Bench("ev3");
        using LegoBrick brick = bench.ConnectBrick();
        bench.World.Faults.Add(FaultKind.StalledWheel, 0, double.PositiveInfinity, 'B');
        Task turn = Task.Factory.StartNew(() => brick.MotorB.On(30, 90 * repeat), TaskCreationOptions.LongRunning);
        while (!turn.IsCompleted)
        {
            try
            {
                brick.Wait(0.1);
            }
            catch (BrickException)
            {
                // Either thread may be the first to hear of the stall.
            }
        }

        Assert.That(turn.Exception?.InnerException, Is.TypeOf<BrickException>().With.Message.Contains("port B does not turn"));
    }

    [Test]
    public void SpinRight_IsSeenByTheGyroAndTheSonar()
    {
        using LegoBrick brick = new Bench("ev3").ConnectBrick();
        double before = brick.Sensor2.ReadAngle();
        brick.Vehicle.SpinRight(30, degrees: 90 * 118 / 56);
        Assert.That(brick.Sensor2.ReadAngle() - before, Is.EqualTo(-Math.PI / 2).Within(0.15));
        Assert.That(brick.Sensor4.ReadDistance(), Is.EqualTo(0.55).Within(0.03));
        Assert.That(brick.Sensor1.IsPressed(), Is.False);
    }

    [Test]
    public void TurnLeftForward_SlowsTheLeftWheel()
    {
        var bench = new Bench("ev3");
        using LegoBrick brick = bench.ConnectBrick();
        brick.Vehicle.TurnLeftForward(40, turnPercent: 25);
        brick.Wait(1);
        Assert.That(bench.World.WheelSpeeds.Left / bench.World.WheelSpeeds.Right, Is.EqualTo(0.75).Within(0.02));
    }

    [Test]
    public void On_RunsUntilDisposed([Values("ev3", "nxt")] string robot)
    {
        var bench = new Bench(robot);
        LegoBrick brick = bench.ConnectBrick();
        brick.MotorB.Reverse = true;
        brick.MotorB.On(30);
        brick.Wait(3);
        Assert.That(brick.MotorB.GetTachoCount(), Is.InRange(750, 1000));
        Assert.That(bench.World.WheelSpeeds.Left, Is.Negative);
        brick.Dispose();
        bench.Pass(0.2);
        Assert.That(bench.FastestWheel, Is.LessThan(Bench.AtRest));
        Assert.That(() => brick.MotorB.On(30), Throws.TypeOf<ObjectDisposedException>());
    }

    [Test]
    public void MoveTo_CountsFromTheReset()
    {
        using LegoBrick brick = new Bench("ev3").ConnectBrick();
        brick.MotorC.On(-40, degrees: 100);
        Assert.That(brick.MotorC.GetTachoCount(), Is.EqualTo(-100).Within(3));
        brick.MotorC.ResetTacho();
        brick.MotorC.MoveTo(40, position: 45);
        Assert.That(brick.MotorC.GetTachoCount(), Is.EqualTo(45).Within(3));
    }

    [Test]
    public void PlayTone_ReachesTheBrick([Values("ev3", "nxt")] string robot)
    {
        var bench = new Bench(robot);
        using LegoBrick brick = bench.ConnectBrick();
        brick.PlayTone(50, 440, 300);
        Assert.That(bench.World.Simulator.Brick.Tone, Is.EqualTo((440, 300)));
    }

    [Test]
    public void On_BlockedMotorIsReported([Values("ev3", "nxt")] string robot, [Values(8, 360)] int degrees)
    {
        var bench = new Bench(robot);
        using LegoBrick brick = bench.ConnectBrick();
        bench.World.Faults.Add(FaultKind.StalledWheel, 0, double.PositiveInfinity, 'B');
        Assert.That(() => brick.MotorB.On(30, degrees), Throws.TypeOf<BrickException>().With.Message.Contains("port B does not turn"));
    }

    [Test]
    public void On_BlockedWhileRunning_StopsAllAndCanStartAgain([Values("ev3", "nxt")] string robot, [Values] bool repeatsTheOrder)
    {
        var bench = new Bench(robot);
        using LegoBrick brick = bench.ConnectBrick();
        brick.Vehicle.Forward(30);
        bench.World.Faults.Add(FaultKind.StalledWheel, bench.World.Time + 1, 6, 'B');
        Assert.That(
            () =>
            {
                for (double until = bench.World.Time + 5.5; bench.World.Time < until; brick.Wait(0.1))
                {
                    if (repeatsTheOrder)
                    {
                        brick.Vehicle.Forward(30);
                    }
                }
            },
            Throws.TypeOf<BrickException>().With.Message.Contains("port B does not turn"));
        brick.Wait(1);
        Assert.That(bench.FastestWheel, Is.LessThan(Bench.AtRest));
        Assert.That(bench.World.Simulator.World.Motors[1]!.Duty, Is.Zero);
        brick.Wait(4);
        brick.MotorB.On(30);
        brick.Wait(1);
        Assert.That(bench.World.WheelSpeeds.Left, Is.GreaterThan(200));
    }

    /// <summary>The firmware's own move by degrees would stay at full power for ever.</summary>
    [Test]
    public void MoveTo_Ev3BlockedAndTheHostDies_LeavesNoPowerOn([Values(8, 90)] int position, [Range(1, 12)] int framesLeft)
    {
        var bench = new Bench("ev3");
        int frames = int.MaxValue;
        LegoBrick brick = bench.ConnectBrick(link => new Meddler(link, _ => frames-- > 0 ? true : throw new OperationCanceledException()));
        bench.World.Faults.Add(FaultKind.StalledWheel, 0, double.PositiveInfinity, 'B');
        frames = framesLeft;
        Assert.That(() => brick.MotorB.MoveTo(30, position), Throws.TypeOf<OperationCanceledException>());
        bench.Pass(0.6);
        Assert.That(bench.World.Simulator.World.Motors[1]!.Duty, Is.Zero);
    }

    [Test]
    public void Members_ExplainMisuse()
    {
        using LegoBrick brick = new Bench("ev3").ConnectBrick();
        Assert.That(() => brick.MotorA.On(30), Throws.TypeOf<BrickException>().With.Message.Contains("no motor on port A"));
        Assert.That(() => brick.Sensor1.ReadDistance(), Throws.TypeOf<BrickException>().With.Message.Contains("finds: touch sensor"));
        Assert.That(() => brick.MotorB.On(101), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => brick.MotorB.On(0, degrees: 90), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => LegoBrick.Connect("bluetooth"), Throws.TypeOf<FormatException>());
    }

    [Test]
    public void Connect_SimRenewsOrdersWhileTheProgramSleeps()
    {
        using LegoBrick brick = LegoBrick.Connect("sim");
        brick.Beep();
        brick.SetLed(LedPattern.Orange);
        brick.Vehicle.SpinLeft(20);
        Thread.Sleep(2000);

        // One order alone lasts 0.4 s, which is 80 degrees.
        Assert.That(brick.MotorC.GetTachoCount(), Is.GreaterThan(200));
        Assert.That(brick.GetBatteryLevel(), Is.InRange(6, 9));
    }
}
