using Microsoft.Extensions.Time.Testing;
using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Hardware;

internal sealed class SensingTests
{
    [TestCase(4_294_960_000u, 52_704u, 0.06, TestName = "Advance_AcrossTheWrap")]
    [TestCase(1_000_000u, 900_000_000u, 0.05, TestName = "Advance_DamagedClockGivesWayToTheHosts")]
    [TestCase(1_000_000u, 1_000_000u, 0.05, TestName = "Advance_FrozenClockGivesWayToTheHosts")]
    public void Advance(uint first, uint second, double expected)
    {
        var host = new FakeTimeProvider();
        long tick = host.TimestampFrequency / 20;
        var clock = new BrickClock(host);
        clock.Advance(new Snapshot { AskedAt = 0, AnsweredAt = tick, Microseconds = first });
        Assert.That(
            clock.Advance(new Snapshot { AskedAt = tick, AnsweredAt = 2 * tick, Microseconds = second }),
            Is.EqualTo(expected).Within(1e-9));
    }

    [TestCase(new[] { 100f, 95, 90 }, new[] { 0, 5, 10.0 }, TestName = "Gyro_CountsCounterClockwise")]
    [TestCase(new[] { -32766f, 32765, 32760 }, new[] { 0, 5, 10.0 }, TestName = "Gyro_AcrossTheWrap")]
    [TestCase(new[] { 100f, 4000, 90 }, new[] { 0, double.NaN, 10 }, TestName = "Gyro_DamagedValueIsDropped")]
    [TestCase(new[] { 100f, float.NaN, 0, -5 }, new[] { 0, double.NaN, 10, 15 }, TestName = "Gyro_RestartIsBridged")]
    [TestCase(new[] { 100f, 100, 100, 85 }, new[] { 0, 0, double.NaN, 15 }, TestName = "Gyro_StuckIsWithheld")]
    public void Gyro(float[] values, double[] degrees)
    {
        var gyro = new GyroAngle(scale: 1);
        Assert.That(
            values.Select((value, i) => gyro.Update(value, Angles.FromDegrees(i == 0 ? 0 : 5)))
                .Select(reading => reading.TryGetValue(out double angle) ? Angles.ToDegrees(angle) : double.NaN).ToArray(),
            Is.EqualTo(degrees).Within(1e-9));
    }

    [Test]
    public void ToReading_NoEchoAndNoValueAreNotNumbers() => Assert.Multiple(() =>
    {
        Assert.That(SensorValues.ToReading(SensorMode.Ultrasonic, 42.3f), Is.EqualTo(Reading.Of(0.423)));
        Assert.That(SensorValues.ToReading(SensorMode.Ultrasonic, 255), Is.EqualTo(Reading.NoEcho));
        Assert.That(SensorValues.ToReading(SensorMode.Ultrasonic, float.NaN), Is.EqualTo(Reading.None));
        Assert.That(SensorValues.ToReading(SensorMode.Proximity, 26), Is.EqualTo(Reading.Of(0.182)));
        Assert.That(SensorValues.ToReading(SensorMode.Proximity, 100), Is.EqualTo(Reading.NoEcho));
    });

    [Test]
    public void ToSighting_NegativeHeadingIsToTheLeft()
    {
        float[] values = [0, float.NaN, -21, 27, 0, float.NaN, 0, float.NaN];
        Assert.That(SensorValues.ToSighting(values, 1), Is.Null);
        Assert.That(SensorValues.ToSighting(values, 2), Is.EqualTo(new Sighting(2, 0.54, Angles.FromDegrees(42))));
    }

    [TestCase(0, 0, 21, TestName = "Update_SteadyRangeAheadIsFrozenAfter20cm")]
    [TestCase(90, 0, 60, TestName = "Update_SteadyRangeAlongAWallIsNormal")]
    [TestCase(90, 0.3, 10, TestName = "Update_RepeatsOfASlowSensorAreWithheld")]
    public void Update(double mountDegrees, double refreshInterval, int readings)
    {
        var sonar = new Sensor("sonar", SensorKind.Ultrasonic) { Port = 1, Mount = new Pose(0, 0, Angles.FromDegrees(mountDegrees)) };
        var feed = new SensorFeed(sonar, turret: null, refreshInterval);
        var snapshot = new Snapshot();
        snapshot.Values(0)[0] = 30;
        Assert.That(Enumerable.Range(0, 60).Count(_ => GivesReading()), Is.EqualTo(readings));

        bool GivesReading()
        {
            feed.Update(snapshot, 0.051, new Displacement(0.0099, 0, 0));
            return !feed.Current.Raw.IsNone;
        }
    }
}
