using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Localization;

[Category("Vector")]
public class MotionModelTests
{
    private static readonly OdometryNoise Exact = new() { TurnFromTurn = 0, TurnFromDrive = 0, DriveFromDrive = 0, DriveFromTurn = 0 };
    private static readonly VelocityNoise Steady =
        new() { DriveFromDrive = 0, DriveFromTurn = 0, TurnFromDrive = 0, TurnFromTurn = 0, DriftFromDrive = 0, DriftFromTurn = 0 };

    [TestCase(0.3, -0.2, 1.0)]
    [TestCase(-0.002, 0, 0)]
    [TestCase(0, 0, -2.0)]
    [TestCase(-0.5, 0.1, 3.0)]
    public void Sample_NoNoise_FollowsTheStep(double forward, double left, double turn)
    {
        var moved = new Displacement(forward, left, turn);
        var from = new Pose(1, 2, 3);
        foreach (IMotionModel model in new IMotionModel[] { new OdometryMotionModel(Exact), new VelocityMotionModel(Steady) })
        {
            Assert.That(Draw(model, OdometryStep.From(moved), vector: false, from, 16)[0], Near.Pose(from + moved));
            Assert.That(Draw(model, OdometryStep.From(moved), vector: true, from, 16)[0], Near.Pose(from + moved, 1e-5, 1e-5));
        }
    }

    [Test]
    public void From_ShortReverseOrSpin_HasNoFirstTurn()
    {
        Assert.That(OdometryStep.From(new Displacement(-0.001, 0, 0)), Is.EqualTo(new OdometryStep(0, -0.001, 0)));
        Assert.That(OdometryStep.From(new Displacement(0, 0, 1)), Is.EqualTo(new OdometryStep(0, 0, 1)));
    }

    // The step turns by 0.2, drives 0.5 and turns by -0.4; the expected figures are the variances for an alpha of 1.
    [TestCase(NoiseForm.Linear, 1, 0.6, 0)]
    [TestCase(NoiseForm.Linear, 2, 1.0, 0)]
    [TestCase(NoiseForm.Linear, 3, 0, 0.5)]
    [TestCase(NoiseForm.Linear, 4, 0, 0.6)]
    [TestCase(NoiseForm.Squared, 1, 0.2, 0)]
    [TestCase(NoiseForm.Squared, 2, 0.5, 0)]
    [TestCase(NoiseForm.Squared, 3, 0, 0.25)]
    [TestCase(NoiseForm.Squared, 4, 0, 0.2)]
    public void Odometry_EachAlphaAlone_GivesItsVariance(NoiseForm form, int alpha, double heading, double distance)
    {
        double Is(int which) => which == alpha ? 0.01 : 0;
        var noise =
            new OdometryNoise { Form = form, TurnFromTurn = Is(1), TurnFromDrive = Is(2), DriveFromDrive = Is(3), DriveFromTurn = Is(4) };
        foreach ((NoiseShape shape, bool vector) in Variants)
        {
            Pose[] poses = Draw(new OdometryMotionModel(noise with { Shape = shape }), new OdometryStep(0.2, 0.5, -0.4), vector);
            AssertVariance(poses.Select(pose => pose.Theta), 0.01 * heading);
            AssertVariance(poses.Select(pose => pose.Position.Length), 0.01 * distance);
        }
    }

    // The arc is 0.5 long and turns by -0.8.
    [Test]
    public void Velocity_EachAlphaAlone_GivesItsVariance([Values] NoiseForm form, [Range(1, 6)] int alpha, [Values] bool vector)
    {
        double Is(int which) => which == alpha ? 0.01 : 0;
        var noise = new VelocityNoise
        {
            Form = form,
            DriveFromDrive = Is(1),
            DriveFromTurn = Is(2),
            TurnFromDrive = Is(3),
            TurnFromTurn = Is(4),
            DriftFromDrive = Is(5),
            DriftFromTurn = Is(6),
        };
        double variance = 0.01 * Math.Pow(alpha % 2 == 1 ? 0.5 : 0.8, form == NoiseForm.Linear ? 1 : 2);
        Pose[] poses = Draw(new VelocityMotionModel(noise), OdometryStep.From(Displacement.FromArc(0.5, -0.8)), vector);
        AssertVariance(
            poses.Select(pose => pose.Position.Length * pose.Position.Angle / Math.Sin(pose.Position.Angle)), alpha <= 2 ? variance : 0);
        AssertVariance(poses.Select(pose => 2 * pose.Position.Angle), alpha is 3 or 4 ? variance : 0);
        AssertVariance(poses.Select(pose => pose.Theta - 2 * pose.Position.Angle), alpha >= 5 ? variance : 0);
    }

    [TestCase(NoiseForm.Linear, null, 1.0)]
    [TestCase(NoiseForm.Squared, null, 0.01)]
    [TestCase(NoiseForm.Squared, 1.0, 1.0)]
    public void Deviations_OneMetreInAHundredSteps_AddUpAsTheFormSays(NoiseForm form, double? fittedAt, double share)
    {
        var model = new OdometryMotionModel(Exact with { Form = form, StepLength = fittedAt, DriveFromDrive = 0.04 });
        Assert.That(100 * Math.Pow(model.Deviations(new OdometryStep(0, 0.01, 0)).Drive, 2), Is.EqualTo(0.04 * share).Within(1e-12));
    }

    [Test]
    public void OdometryDensity_ForwardsOrBack_IntegratesToOneAndMatchesTheSampler(
        [Values(0.5, -0.5)] double drive, [Values] NoiseShape shape)
    {
        var model = new OdometryMotionModel(new OdometryNoise { Shape = shape, TurnFromDrive = 0.01, DriveFromDrive = 0.005 });
        var step = new OdometryStep(0.2, drive, 3);
        double Mass(double fromY) => Integrate((x, y, t) => model.Density(default, new Pose(x, y, t), step) / new Point(x, y).Length,
            (drive - 0.3, drive + 0.3), (fromY, 0.4), (2.5, 3.9));
        Assert.That(Mass(-0.4), Is.EqualTo(1).Within(0.01));
        Assert.That(Mass(drive / 4), Is.EqualTo(Draw(model, step, vector: false).Average(pose => pose.Y > drive / 4 ? 1 : 0)).Within(0.02));
    }

    [TestCase(0.2, -0.5)]
    [TestCase(-0.2, 0.5)]
    [TestCase(0.2, 0)]
    public void VelocityDensity_AnyDirection_IntegratesToOneAndMatchesTheSampler(double speed, double turnRate)
    {
        var model = new VelocityMotionModel(new VelocityNoise { DriftFromDrive = 0.01 });
        var command = new Twist(speed, turnRate);
        var random = new Random(1);
        Pose Reached(double v, double w, double gamma) => default(Pose) + new Twist(v, w).Over(2) with { Turn = 2 * (w + gamma) };
        double Moment(Func<Pose, double> of) => Integrate(
            (v, w, gamma) => model.Density(default, Reached(v, w, gamma), command, 2) * of(Reached(v, w, gamma)),
            (speed - 0.15, speed + 0.15), (turnRate - 0.3, turnRate + 0.3), (-0.2, 0.2));
        double sampled = Enumerable.Range(0, 20_000)
            .Average(_ => Math.Pow(model.Sample(default, command, 2, random).Theta - 2 * turnRate, 2));
        Assert.That(Moment(_ => 1), Is.EqualTo(1).Within(0.01));
        Assert.That(Moment(pose => Math.Pow(pose.Theta - 2 * turnRate, 2)), Is.EqualTo(sampled).Within(4).Percent);
    }

    [Test]
    public void MapConsistent_DrivingAtAWall_NeverCrossesIt()
    {
        var free = new OdometryMotionModel(new OdometryNoise { DriveFromDrive = 0.05 });
        var from = new Pose(1.9, 0.4, 0);
        Assert.That(Draw(free, new OdometryStep(0, 0.2, 0), vector: true, from).Max(pose => pose.X), Is.GreaterThan(2.2));
        Assert.That(Draw(new MapConsistentMotion(free, BuiltInMaps.Course), new OdometryStep(0, 0.2, 0), vector: true, from)
            .Max(pose => pose.X), Is.InRange(2.09, 2.1));
    }

    private static IEnumerable<(NoiseShape, bool)> Variants =>
        [(NoiseShape.Normal, false), (NoiseShape.Normal, true), (NoiseShape.Triangular, false), (NoiseShape.Triangular, true)];

    private static void AssertVariance(IEnumerable<double> values, double expected) =>
        Assert.That(Stats.Variance(values), Is.EqualTo(expected).Within(0.04 * expected + 1e-9));

    private static double Integrate(
        Func<double, double, double, double> f, (double From, double To) a, (double From, double To) b, (double From, double To) c) =>
        Stats.Integrate(x => Stats.Integrate(y => Stats.Integrate(z => f(x, y, z), c.From, c.To, 40), b.From, b.To, 40), a.From, a.To, 40);

    private static Pose[] Draw(IMotionModel model, OdometryStep step, bool vector, Pose from = default, int count = 20_480)
    {
        var random = new SplitMixRandom(1);
        var set = new ParticleSet();
        set.Resize(count);
        for (int i = 0; i < count; i++)
        {
            set.Set(i, from);
        }

        for (int chunk = 0; vector && chunk < set.Chunks; chunk++)
        {
            model.SampleAll(set.PosesOf(chunk), step, random);
        }

        return [.. Enumerable.Range(0, count).Select(i => vector ? set.Poses[i] : model.Sample(from, step, random))];
    }
}
