using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Hardware;

internal sealed class UsbTests
{
    [TestCase("ev3", 1025)]
    [TestCase("ev3", 65)]
    [TestCase("ev3-turret", 65)]
    [TestCase("ev3-beacon", 65)]
    [TestCase("nxt", 0)]
    public void Exchange_DrivesThroughReportsAndPackets(string robot, int reportLength)
    {
        var bench = new Bench(robot, LinkKind.Usb);
        using Body body = bench.Connect(wrap: link => reportLength > 0
            ? UsbLink.ForEv3(new Driver(link, reportLength), reportLength)
            : UsbLink.ForNxt(new Driver(link, 0)));
        LogRow last = Bench.Drive(body, new Twist(0.2, 0), 2, turret: 0.2)[^1];
        Assert.That(bench.World.Truth.X - Bench.Start.X, Is.InRange(0.3, 0.43));
        Assert.That(last.Readings["bumper"].Raw, Is.EqualTo(Reading.Of(0)));
        Assert.That(bench.Warnings, Is.Empty);
    }

    /// <summary>The system's driver: whole reports with a zero id before them, or bare packets of at most 64 bytes.</summary>
    private sealed class Driver(ILink brick, int reportLength) : IUsbPipe
    {
        public void Write(byte[] buffer, int count)
        {
            Assert.That(reportLength > 0 ? count == reportLength && buffer[0] == 0 : count <= 64);
            brick.Send(reportLength > 0 ? buffer.AsSpan(1, BitConverter.ToUInt16(buffer, 1) + 2) : buffer.AsSpan(0, count));
        }

        public int Read(byte[] buffer, int milliseconds)
        {
            Assert.That(milliseconds, Is.Positive);
            byte[] packet = new byte[1024];
            int count = brick.Receive(packet, TimeSpan.FromMilliseconds(milliseconds)), start = reportLength > 0 ? 1 : 0;
            Array.Clear(buffer);
            Array.Copy(packet, 0, buffer, start, Math.Min(count, buffer.Length - start));
            return count > 0 && reportLength > 0 ? reportLength : count;
        }

        public void Dispose() => brick.Dispose();
    }
}
