using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests;

public class LandmarkFixTests
{
    private static readonly Point[] Beacons = [new(0, 0), new(2, 0), new(0, 2)];
    private static readonly SightingNoise Noise = new() { RangeDeviation = 0.01, RangeGrowth = 0, BearingDeviation = 0.01 };

    [TestCase(0.5, 0.7, 30)]
    [TestCase(1.2, 0.3, -170)]
    [TestCase(-1, -1, 100)]
    public void Solve_ThreeBearings_FindsThePose(double x, double y, double degrees)
    {
        Pose truth = Pose.FromDegrees(x, y, degrees);
        Assert.That(
            Solve(Measure(truth, 3).Select(one => one with { Range = null })).Fixes.Single().Pose.Pose, Near.Pose(truth, 1e-6, 1e-6));
    }

    [TestCase(2, 2)]
    [TestCase(2.001, 2)]
    [TestCase(1, -0.41421356)]
    public void Solve_BearingsOnTheBeaconsCircle_SaysThereIsNoFix(double x, double y)
    {
        FixResult result = Solve(Measure(new Pose(x, y, 1), 3).Select(one => one with { Range = null }));
        Assert.That(result.Fixes, Is.Empty);
        Assert.That(result.Problem, Does.Contain("circle"));
    }

    [Test]
    public void Solve_TwoRanges_GivesBothMirrorImagesWithoutHeading()
    {
        // A 3-4-5 triangle. The rays meet at a right angle, so the position errs by one deviation in every direction.
        IReadOnlyList<Fix> fixes = Solve([new(new Point(0, 0), 3), new(new Point(5, 0), 4)]).Fixes;
        Assert.That(fixes.SelectMany(fix => new[] { fix.Pose.X, fix.Pose.Y }), Is.EqualTo(new[] { 1.8, 2.4, 1.8, -2.4 }).Within(1e-9));
        Assert.That(fixes[0].Pose.Theta, Is.Null);
        Assert.That(
            new[] { fixes[0].Covariance.XX, fixes[0].Covariance.XY, fixes[0].Covariance.YY },
            Is.EqualTo(new[] { 1e-4, 0, 1e-4 }).Within(1e-9));
    }

    [Test]
    public void Solve_ThirdRange_RulesTheMirrorImageOut()
    {
        Fix fix = Solve(Measure(new Pose(1.5, 0.8, 0), 3).Select(one => one with { Bearing = null })).Fixes.Single();
        Assert.That(fix.Pose.Position.DistanceTo(new Point(1.5, 0.8)), Is.LessThan(1e-6));
    }

    [TestCase(0.5, 0.5, "do not meet")]
    [TestCase(4, 0.5, "do not meet")]
    [TestCase(0.5, 1.5, "line through")]
    public void Solve_RangesThatDoNotCross_SaysWhy(double first, double second, string reason) =>
        Assert.That(Solve([new(Beacons[0], first), new(Beacons[1], second)]).Problem, Does.Contain(reason));

    [Test]
    public void Solve_OneSighting_SaysWhatIsNeeded() =>
        Assert.That(Solve(Measure(new Pose(1, 1, 0), 1)).Problem, Does.Contain("two landmarks"));

    [Test]
    public void Solve_ClockwiseBearings_AreRefused() =>
        Assert.That(
            Solve(Measure(new Pose(0.5, 0.6, 0), 3).Select(one => one with { Bearing = -one.Bearing })).Problem, Does.Contain("No pose"));

    [Test]
    public void Solve_NotANumber_Throws() => Assert.Throws<ArgumentOutOfRangeException>(() => Solve([new(Beacons[0], double.NaN)]));

    [Test]
    public void Solve_NoisySightings_HoldsTheTruthInItsRegion95TimesIn100()
    {
        var (random, truth) = (new Random(1), new Pose(1.3, 0.9, 3.1));
        int inside = Enumerable.Range(0, 600).Count(_ => Solve(Measure(truth, 2).Select(one => one with
        {
            Range = one.Range + Normal.Sample(0.01, random),
            Bearing = one.Bearing + Normal.Sample(0.01, random),
        })).Fixes.Any(fix => fix.Covariance.Contains95(fix.Pose.Pose!.Value, truth)));
        Assert.That(inside / 600.0, Is.EqualTo(0.95).Within(0.025));
    }

    private static FixResult Solve(IEnumerable<LandmarkMeasurement> measurements) => LandmarkFix.Solve([.. measurements], Noise);

    private static IEnumerable<LandmarkMeasurement> Measure(Pose from, int count) =>
        Beacons.Take(count).Select(beacon => new LandmarkMeasurement(beacon, from.ToLocal(beacon).Length, from.ToLocal(beacon).Angle));
}
