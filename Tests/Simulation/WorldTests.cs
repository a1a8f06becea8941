using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests;

public class WorldTests
{
    private const string Forward = "A5 00 06 1E A6 00 06", Back = "A5 00 06 22", Spin = "A5 00 02 2C A5 00 04 14 A6 00 06";
    private const string ReadPort1 = "9D 00 00 00 00 60";

    [Test]
    public void Build_OverSeeds_DiffersFromTheBlueprintAsDesigned()
    {
        World[] worlds = [.. Enumerable.Range(1, 400).Select(seed => new HexBrick(BrickKind.Ev3, new HexBrick.Setting(Seed: seed)).World)];
        Assert.That(Math.Sqrt(Stats.Variance(worlds.Select(world => world.LeftDiameter / 0.056))), Is.EqualTo(0.01).Within(0.0015));
        Assert.That(Math.Sqrt(Stats.Variance(worlds.Select(world => world.Track / 0.118))), Is.EqualTo(0.02).Within(0.003));
    }

    [Test]
    public void Run_PolledOftenOrNever_IsTheSame()
    {
        Assert.That(Drive(polls: 200), Is.EqualTo(Drive(polls: 0)));

        static (Pose, double, int) Drive(int polls)
        {
            var setting = new HexBrick.Setting { Map = HexBrick.WallAhead };
            var brick = new HexBrick(BrickKind.Ev3, setting, new SensorPlan(SensorPart.Ultrasonic, 1), new SensorPlan(SensorPart.Gyro, 2));
            brick.Run(Forward);
            for (int i = 0; i < polls; i++)
            {
                brick.Run(ReadPort1 + "9D 00 01 00 00 64", 8);
            }

            brick.Wait(3.0005 - brick.Time);
            VirtualSensor?[] sensors = brick.World.Sensors;
            return (brick.World.Chassis.Pose, ((VirtualUltrasonic)sensors[0]!).Centimetres(), ((VirtualGyro)sensors[1]!).Rate);
        }
    }

    [Test]
    public void Wall_DrivenIntoTwice_StopsTheRobotAndCountsTwice()
    {
        var brick = new HexBrick(
            BrickKind.Ev3, new HexBrick.Setting { Map = HexBrick.WallAhead }, new SensorPlan(SensorPart.Touch, 1, new Pose(0.09, 0, 0)));
        brick.Run(Forward);
        brick.Wait(9);
        Assert.That(brick.World.Chassis.Pose.X, Is.EqualTo(0.91).Within(0.002));
        Assert.That((brick.World.Chassis.Collisions, brick.Float(ReadPort1)), Is.EqualTo((1, 1f)));
        brick.Run(Back);
        brick.Wait(1);
        Assert.That(brick.Float(ReadPort1), Is.Zero);
        brick.Run(Forward);
        brick.Wait(2);
        Assert.That(brick.World.Chassis.Collisions, Is.EqualTo(2));
    }

    [Test]
    public void Wall_ScrapedAlong_IsOneCollisionThatMissesTheBumper()
    {
        var setting = new HexBrick.Setting(Start: Pose.FromDegrees(0.89, 0, 75)) { Map = HexBrick.WallAhead };
        var brick = new HexBrick(BrickKind.Ev3, setting, new SensorPlan(SensorPart.Touch, 1, new Pose(0.09, 0, 0)));
        brick.Run(Forward);
        brick.Wait(3);
        Assert.That(brick.World.Chassis.Pose.Y, Is.GreaterThan(0.35));
        Assert.That((brick.World.Chassis.Collisions, brick.Float(ReadPort1)), Is.EqualTo((1, 0f)));
    }

    [Test]
    public void Walls_RammedAtRandom_NeverLetTheRobotThrough()
    {
        var random = new Random(1);
        var brick = new HexBrick(BrickKind.Ev3, new HexBrick.Setting(Start: BuiltInMaps.CourseStart) { Map = BuiltInMaps.Course });
        for (int i = 0; i < 300; i++)
        {
            brick.Run($"A5 00 02 81 {random.Next(20, 100):X2} A5 00 04 81 {random.Next(20, 100):X2} A6 00 06");
            brick.Wait(1);
            Assert.That(BuiltInMaps.Course.Clearance(brick.World.Chassis.Pose.Position), Is.GreaterThan(0.0899));
        }

        Assert.That(brick.World.Chassis.Collisions, Is.GreaterThan(10));
    }

    [Test]
    public void Gyro_OverSeeds_CountsClockwiseWithScaleErrorAndDrift()
    {
        List<double> drifts = [], scales = [];
        for (int seed = 1; seed <= 30; seed++)
        {
            var brick = new HexBrick(BrickKind.Ev3, new HexBrick.Setting(Seed: seed), new SensorPlan(SensorPart.Gyro, 1));
            brick.Wait(60);
            drifts.Add(brick.Float(ReadPort1));
            brick.Run(Spin);
            brick.Wait(10);
            scales.Add((brick.Float(ReadPort1) - drifts[^1]) / Angles.ToDegrees(brick.World.Chassis.Turned));
        }

        Assert.That(Math.Sqrt(Stats.Variance(drifts)), Is.InRange(2, 4));
        Assert.That(scales.Average(), Is.EqualTo(-1).Within(0.01));
        Assert.That(Math.Sqrt(Stats.Variance(scales)), Is.InRange(0.005, 0.015));
    }

    [Test]
    public void Turret_TurnedAQuarter_PointsItsSensorLeft()
    {
        var setting = new HexBrick.Setting(Start: Pose.FromDegrees(0.5, 0, -90)) { Map = HexBrick.WallAhead };
        var brick = new HexBrick(BrickKind.Ev3, setting, new SensorPlan(SensorPart.Infrared, 1) { Turret = 'A' });
        Assert.That(brick.Float(ReadPort1), Is.EqualTo(100));
        brick.Run("AE 00 01 14 00 81 5A 00 01 AA 00 01");
        Assert.That(brick.Float(ReadPort1), Is.EqualTo(50 / 0.7).Within(10));
    }

    [Test]
    public void Seeker_BeaconToTheLeft_HasANegativeHeadingOnItsChannel()
    {
        var setting = new HexBrick.Setting { Map = new WallMap([], [new Landmark(2, Point.FromPolar(1, Angles.FromDegrees(30)))]) };
        var brick = new HexBrick(BrickKind.Ev3, setting, new SensorPlan(SensorPart.Infrared, 1));
        byte[] values = brick.Run("99 1C 00 00 00 01 04 60 64 68 6C", 16);
        Assert.That(values[..8], Is.EqualTo(HexBrick.Hex("00000000 00000080")));
        Assert.That(BitConverter.ToInt32(values, 8), Is.EqualTo(-15).Within(4));
        Assert.That(BitConverter.ToInt32(values, 12), Is.EqualTo(50).Within(12));
    }

    [TestCase(0.15, 6)]
    [TestCase(0.3048, 1)]
    public void Colour_OverATileOrAJoint_IsWhiteOrBlack(double x, int code)
    {
        var brick = new HexBrick(BrickKind.Ev3, new HexBrick.Setting(Start: new Pose(x, 0.15, 0)), new SensorPlan(SensorPart.Colour, 1));
        Assert.That(brick.Float("99 1D 00 00 00 02 01 60"), Is.EqualTo(code));
    }

    /// <summary>Real bricks: 12 to 122 ms with a median of 61 over Bluetooth, and 5 to 18 with 7.5 over USB.</summary>
    [TestCase(LinkKind.Bluetooth, 61, 100)]
    [TestCase(LinkKind.Usb, 7.5, 14)]
    public void Exchange_ManyTimes_TakesARealRoundTripAndAllocatesNothing(LinkKind link, double median, double slow)
    {
        var brick = new HexBrick(
            BrickKind.Ev3, new HexBrick.Setting(link) { Map = HexBrick.WallAhead }, new SensorPlan(SensorPart.Ultrasonic, 1));
        (byte[] frame, byte[] reply, double[] trips) =
            (HexBrick.Hex(HexBrick.Frame(Forward + ReadPort1, 4)), new byte[9], new double[1000]);
        long allocated = 0;
        for (int i = 0; i < trips.Length; i++)
        {
            (double sent, allocated) = (brick.Time, i == 200 ? GC.GetAllocatedBytesForCurrentThread() : allocated);
            brick.Link.Send(frame);
            for (int got = 0; got < reply.Length;)
            {
                got += brick.Link.Receive(reply, TimeSpan.FromSeconds(1));
            }

            trips[i] = 1000 * (brick.Time - sent);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - allocated, Is.LessThan(800));
        Assert.That(trips.Order().ElementAt(500), Is.EqualTo(median).Within(10).Percent);
        Assert.That(trips.Max(), Is.InRange(slow, 1.5 * slow));
    }
}
