using MindstormsNav.Brick;

namespace MindstormsNav.Tests.Hardware;

/// <summary>A wheel that turns 20 degrees every 50 ms, as ordered.</summary>
internal sealed class EncoderTests
{
    [Test]
    public void Update_CountsFromAnyStart() => Assert.That(Positions(-70_000, -69_980, -69_960), Is.EqualTo(new double?[] { 0, 20, 40 }));

    [Test]
    public void Update_DamagedCountIsDropped() =>
        Assert.That(Positions(1000, 1020, 66_576, 1060, 1080), Is.EqualTo(new double?[] { 0, 20, null, 60, 80 }));

    [Test]
    public void Update_CountDamagedToZeroIsDropped() =>
        Assert.That(Positions(1000, 1020, 0, 1060), Is.EqualTo(new double?[] { 0, 20, null, 60 }));

    [Test]
    public void Update_ResetIsBridgedAtTheLastSpeed() =>
        Assert.That(Positions(1000, 1020, 7, 27, 47), Is.EqualTo(new double?[] { 0, 20, null, 60, 80 }));

    [Test]
    public void Update_FrozenCounterCatchesUp() =>
        Assert.That(Positions(1000, 1020, 1020, 1020, 1020, 1020, 1120), Is.EqualTo(new double?[] { 0, 20, 20, 20, 20, 20, 120 }));

    [Test]
    public void Update_ResetOfAStalledWheelIsNoCatchingUp() =>
        Assert.That(Positions(80, 100, 100, 100, 100, 100, 100, 0, 0)[^1], Is.EqualTo(20));

    [Test]
    public void Update_WheelTurnedByHandIsBelieved()
    {
        var encoder = new Encoder();
        Array.ForEach([1000, 1040, 1080, 1120], count => encoder.Update(count, 0.05, ordered: 0));
        Assert.That(encoder.Position, Is.EqualTo(120));
    }

    [Test]
    public void Update_AxleExpectsCountsTheWayItsMotorIsMounted([Values] bool reversed)
    {
        (var axle, var snapshot) = (new Axle("motor", 0, Device.LargeMotor, reversed), new Snapshot());
        foreach (int degrees in new[] { 0, 30, 70 })
        {
            axle.Order(400);
            snapshot.Counts[0] = reversed ? -degrees : degrees;
            Assert.That((axle.Update(snapshot, 0.1), axle.Position), Is.EqualTo((true, (double)degrees)));
        }
    }

    private static double?[] Positions(params int[] counts)
    {
        var encoder = new Encoder();
        return [.. counts.Select(count => encoder.Update(count, 0.05, ordered: 400) ? encoder.Position : (double?)null)];
    }
}
