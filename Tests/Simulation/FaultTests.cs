using MindstormsNav.Brick;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Simulation;

public class FaultTests
{
    private const string DriveB = "A5 00 02 14 A6 00 02", CountB = "B3 00 01 60";
    private static readonly byte[] Pong = Bench.Hex("03 00 2A 00 02");

    [TestCase(FaultKind.LostReply, 0)]
    [TestCase(FaultKind.DuplicateReply, 2)]
    public void Reply_LostOrDuplicated_IsSoOnlyOnce(object kind, int copies)
    {
        Bench bench = Pinged((FaultKind)kind);
        Assert.That(bench.Drain(), Is.EqualTo(Enumerable.Repeat(Pong, copies).SelectMany(pong => pong)));
        bench.Send(Bench.Frame("01"));
        Assert.That(bench.Drain(), Is.EqualTo(Pong));
    }

    [Test]
    public void Reply_Split_ComesInTwoReads()
    {
        Bench bench = Pinged(FaultKind.SplitReply);
        byte[] first = bench.Receive();
        Assert.That(first, Has.Length.InRange(1, 4));
        Assert.That(first.Concat(bench.Receive()), Is.EqualTo(Pong));
    }

    [Test]
    public void Reply_Corrupt_DiffersInOneByte() =>
        Assert.That(Pinged(FaultKind.CorruptReply).Drain().Zip(Pong).Count(pair => pair.First != pair.Second), Is.EqualTo(1));

    [TestCase(FaultKind.LateReply, 0, 0.3)]
    [TestCase(FaultKind.Stall, 10, 10)]
    public void Reply_HeldUp_StillComes(object kind, double duration, double earliest)
    {
        Bench bench = Pinged((FaultKind)kind, duration);
        Assert.That(bench.Link.Receive(new byte[9], TimeSpan.FromSeconds(20)), Is.Positive);
        Assert.That(bench.Time, Is.InRange(earliest, earliest + 1.5));
    }

    [Test]
    public void Disconnect_WhileItLasts_BreaksTheLinkAndRefusesAnother()
    {
        Bench bench = Pinged(FaultKind.Disconnect, 3);
        Assert.Throws<IOException>(() => bench.Receive());
        Assert.That(bench.Simulator.Connect(packetBased: false), Is.Null);
        bench.Wait(3);
        Assert.That(bench.Simulator.Connect(packetBased: false), Is.Not.Null);
        Assert.Throws<IOException>(() => bench.Send("00"));
    }

    [Test]
    public void Sensor_Unplugged_HasNoValueAndReturnsInModeZero()
    {
        var bench = new Bench(BrickKind.Ev3, null, new SensorPlan(SensorPart.Gyro, 2));
        bench.Float("99 1D 00 01 00 01 01 60");
        bench.Faults.Add(FaultKind.SensorUnplugged, 0, 1, '2');
        Assert.That(bench.Float("9D 00 01 00 3F 60"), Is.NaN);
        bench.Wait(2);
        Assert.That(bench.Run("99 05 00 01 60 61", 2), Is.EqualTo(new byte[] { 32, 0 }));
    }

    [Test]
    public void Sensor_Frozen_RepeatsItself()
    {
        var bench = new Bench(BrickKind.Ev3, null, new SensorPlan(SensorPart.Gyro, 2));
        bench.Run(DriveB);
        bench.Faults.Add(FaultKind.FrozenReadings, 1, 5);
        bench.Wait(1.5);
        float angle = bench.Float("9D 00 01 00 00 60");
        bench.Wait(1);
        Assert.That(bench.Float("9D 00 01 00 00 60"), Is.EqualTo(angle).And.GreaterThan(30));
    }

    [TestCase(FaultKind.MotorUnplugged, 0, 0, 126)]
    [TestCase(FaultKind.StalledWheel, 180, 200, 7)]
    [TestCase(FaultKind.EncoderReset, 400, 415, 7)]
    public void Motor_StruckAfterOneOfThreeSeconds_CountsAccordingly(object kind, int least, int most, int type)
    {
        var bench = new Bench(BrickKind.Ev3);
        bench.Faults.Add((FaultKind)kind, 1, 9, 'B');
        bench.Run(DriveB);
        bench.Wait(3 - bench.Time);
        Assert.That(bench.Integer(CountB), Is.InRange(least, most));
        Assert.That(bench.Run("99 05 00 11 60 61", 2)[0], Is.EqualTo(type));
    }

    [Test]
    public void Clock_AtItsWrap_StartsAgain()
    {
        var bench = new Bench(BrickKind.Ev3);
        bench.Faults.Add(FaultKind.ClockWrap, 1);
        Assert.That((uint)bench.Integer("8F 60"), Is.EqualTo(uint.MaxValue - 1_000_000).Within(20_000));
        bench.Wait(2);
        Assert.That(bench.Integer("8F 60"), Is.EqualTo(1_000_000).Within(40_000));
    }

    [Test]
    public void AddRandom_FromASeed_IsRepeatableAndHasEveryKind()
    {
        Assert.That(Draw(1), Is.EqualTo(Draw(1)).And.Not.EqualTo(Draw(2)));
        Assert.That(Draw(1).Select(fault => fault.Kind).Distinct(), Is.EquivalentTo(Enum.GetValues<FaultKind>()));

        static IReadOnlyList<Fault> Draw(int seed)
        {
            FaultPlan faults = new Bench(BrickKind.Ev3).Faults;
            faults.AddRandom(seed, 200, 1, 60);
            return faults.All;
        }
    }

    private static Bench Pinged(FaultKind kind, double duration = 0)
    {
        var bench = new Bench(BrickKind.Ev3, new Bench.Setting(LinkKind.Bluetooth));
        bench.Faults.Add(kind, 0, duration);
        bench.Send(Bench.Frame("01"));
        return bench;
    }
}
