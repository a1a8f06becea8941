using MindstormsNav.Core;

namespace MindstormsNav.Tests.Core;

public class GeometryTests
{
    [Test]
    public void FromArc_QuarterCircle_EndsOneRadiusAheadAndAside() =>
        Assert.That(new Pose(1, 2, Math.PI / 2) + Displacement.FromArc(Math.PI, Math.PI / 2), Near.Pose(new Pose(-1, 4, Math.PI)));

    [Test]
    public void FromArc_NoTurn_IsStraight() => Assert.That(Displacement.FromArc(-0.3, 0), Is.EqualTo(new Displacement(-0.3, 0, 0)));

    [Test]
    public void Subtract_AcrossTheWrap_UndoesAdd()
    {
        Pose from = new(1, -2, 3), to = new(-0.5, 0.7, -3);
        Assert.That(from + (to - from), Near.Pose(to));
        Assert.That((to - from).Turn, Is.EqualTo(Math.Tau - 6).Within(1e-12));
    }

    [Test]
    public void ToDisplacement_OneWheelStill_PivotsAboutIt()
    {
        // A wheel of 0.1 m rolls 0.1π m in a turn: a quarter of the circle whose radius is the track.
        var drive = new DriveGeometry(0.1, 0.1, 0.2);
        Assert.That(default(Pose) + drive.ToDisplacement(new Wheels(0, 360)), Near.Pose(new Pose(0.1, 0.1, Math.PI / 2)));
    }

    [Test]
    public void ToWheelSpeeds_UnequalWheels_TurnsTheSmallerFaster()
    {
        Wheels speeds = new DriveGeometry(0.05, 0.1, 0.2).ToWheelSpeeds(new Twist(0.1 * Math.PI, 0));
        Assert.That(new[] { speeds.Left, speeds.Right }, Is.EqualTo(new[] { 720.0, 360 }).Within(1e-9));
    }

    [Test]
    public void LimitedTo_Saturated_KeepsTheRatio() => Assert.That(new Wheels(-200, 50).LimitedTo(100), Is.EqualTo(new Wheels(-100, 25)));

    [TestCase(0)]
    [TestCase(double.NaN)]
    [TestCase(double.PositiveInfinity)]
    public void DriveGeometry_ImpossibleTrack_IsRefused(double track) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = new DriveGeometry(0.056, 0.056, track));
}
