using MindstormsNav.Core;
using MindstormsNav.Sensors;
using MindstormsNav.Simulation;
using MindstormsNav.Tests.Hardware;

namespace MindstormsNav.Tests.Direct;

internal sealed class SensorPortTests
{
    [TestCase("ev3-home", SensorKind.Infrared)]
    [TestCase("nxt", SensorKind.Ultrasonic)]
    [TestCase("nxt", SensorKind.Colour)]
    public void Read_InANewMode_KeepsTheWheelsTurning(string robot, SensorKind kind)
    {
        var bench = new Bench(RobotFile.Load(robot) with { Sensors = [new Sensor("new", kind) { Port = 4 }] });
        double lastSent = 0, longestGap = 0;
        using LegoBrick brick = bench.ConnectBrick(link => new Meddler(link, NoteOrder));
        brick.Vehicle.SpinLeft(20);
        brick.Wait(1);
        longestGap = 0;
        _ = kind switch
        {
            SensorKind.Infrared => (object?)brick.Sensor4.ReadBeacon(),
            SensorKind.Colour => brick.Sensor4.ReadColour(),
            _ => brick.Sensor4.ReadDistance(),
        };
        Assert.That(longestGap, Is.InRange(0.01, 0.3), "an order lasts 0.3 s on an NXT, and 0.4 s on an EV3");

        bool NoteOrder(byte[] bytes)
        {
            if (robot == "nxt" ? bytes.AsSpan().IndexOf<byte>([0x81, 0x95]) >= 0 : bytes[7] == 0xAF)
            {
                (longestGap, lastSent) = (Math.Max(longestGap, bench.World.Time - lastSent), bench.World.Time);
            }

            return true;
        }
    }

    /// <summary>The virtual floor reflects 70 %, and its joints 8 %.</summary>
    [TestCase(10, 50, 1)]
    [TestCase(80, 90, 0)]
    [TestCase(40, 100, 0.5)]
    public void ReadLightLevel_Ev3WithAStoredCalibration_StaysInRange(int black, int white, double expected)
    {
        var floor = new Sensor("floor", SensorKind.Light) { Port = 1, Mount = new Pose(0, -0.15, 0) };
        var bench = new Bench(RobotFile.Load("ev3") with { Sensors = [floor] });
        ((VirtualEv3)bench.World.Simulator.Brick).Sensors[0].LightCalibration = (black, white);
        using (LegoBrick brick = bench.ConnectBrick())
        {
            Assert.That(brick.Sensor1.ReadLightLevel(), Is.EqualTo(expected).Within(0.05));
        }

        using Body body = bench.Connect();
        Assert.That(Bench.Drive(body, Twist.Zero, 2)[^1].Readings["floor"].Raw.TryGetValue(out double level));
        Assert.That(level, Is.EqualTo(expected).Within(0.05));
    }
}
