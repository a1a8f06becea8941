using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Sensors;

public class RangeModelTests
{
    private static readonly Sensor Sonar = new("front", SensorKind.Ultrasonic);
    private static readonly WallMap OneWall = new([new Wall(1, -5, 1, 5), new Wall(-9, -5, -9, 5)]);
    private static readonly BeamNoise Nothing =
        new() { HitShare = 0, ShortShare = 0, MaxShare = 0, RandomShare = 0, Deviation = 0.1, Decay = 2 };

    [Test]
    public void Density_AnyPose_IntegratesToOne(
        [Values(RangeModel.Ray, RangeModel.Specular, RangeModel.Discrete, RangeModel.Region)] RangeModel kind,
        [Values(0.96, 0.2, -1.54, -3)] double x,
        [Values(0, 40)] double degrees)
    {
        ISensorModel<RangeReading> model = SensorModels.ForRanges(Sonar with { Model = kind }, OneWall);
        double Density(Reading reading) =>
            Math.Exp(model.LogLikelihood(Pose.FromDegrees(x, 0, degrees), new RangeReading(default, reading)));
        Assert.That(Stats.Integrate(z => Density(Reading.Of(z)), 0, 2.55, 2040) + Density(Reading.NoEcho), Is.EqualTo(1).Within(0.003));
    }

    [Test]
    public void Mixture_EachShareAlone_HasItsClosedForm()
    {
        static double At(BeamNoise noise, Reading reading) => new BeamMixture(noise, 4).Density(reading, 1);
        Assert.Multiple(() =>
        {
            Assert.That(At(Nothing with { HitShare = 1 }, Reading.Of(1.1)), Is.EqualTo(2.419707).Within(1e-6));
            Assert.That(At(Nothing with { ShortShare = 1 }, Reading.Of(0.5)), Is.EqualTo(0.850918).Within(1e-6));
            Assert.That(At(Nothing with { ShortShare = 1 }, Reading.Of(1.01)), Is.Zero);
            Assert.That(At(Nothing with { MaxShare = 1 }, Reading.NoEcho), Is.EqualTo(1));
            Assert.That(At(Nothing with { MaxShare = 1 }, Reading.Of(3.99)), Is.Zero);
            Assert.That(At(Nothing with { RandomShare = 1 }, Reading.Of(3)), Is.EqualTo(0.25));
        });
    }

    [TestCase(RangeModel.Ray, 1.155)]
    [TestCase(RangeModel.Discrete, 1.155)]
    [TestCase(RangeModel.Field, 1.155)]
    [TestCase(RangeModel.Specular, 1.0)]
    [TestCase(RangeModel.Region, 1.035)]
    public void LogLikelihood_WallAt30Degrees_PeaksWhereTheModelSays(RangeModel kind, double metres)
    {
        ISensorModel<RangeReading> model = SensorModels.ForRanges(Sonar with { Model = kind }, OneWall);
        double peak = Enumerable.Range(1, 250).Select(cm => cm / 100.0)
            .MaxBy(z => model.LogLikelihood(default, new RangeReading(Pose.FromDegrees(0, 0, 30), Reading.Of(z))));
        Assert.That(peak, Is.EqualTo(metres).Within(kind == RangeModel.Region ? 0.05 : 0.02));
    }

    [TestCase(20, 0.1)]
    [TestCase(60, 0.2)]
    public void LogLikelihood_ByIncidence_UsesThatBandsNoise(double degrees, double deviation)
    {
        BeamNoise hits = Nothing with { HitShare = 1 };
        var laser = new Sensor("beam",
            SensorKind.Laser)
        { Noise = hits, NoiseByIncidence = [new(Angles.FromDegrees(45), hits with { Deviation = 0.2 })] };
        var reading = new RangeReading(default, Reading.Of(1 / Math.Cos(Angles.FromDegrees(degrees))));
        double density = Math.Exp(SensorModels.ForRanges(laser, OneWall).LogLikelihood(Pose.FromDegrees(0, 0, degrees), reading));
        Assert.That(density, Is.EqualTo(0.398942 / deviation).Within(1e-4));
    }

    [Test]
    public void Find_Course_HearsWallsAndCornersThatAreInView()
    {
        var finder = new EchoFinder(BuiltInMaps.Course, new SpecularSettings { Stretch = 0 }, 2.55);
        Assert.Multiple(() =>
        {
            Assert.That(finder.Find(Pose.FromDegrees(0.84, 0.3, -60)).Likeliest, Is.EqualTo(0.3).Within(1e-9), "a wall, 30° off the axis");
            Assert.That(finder.Find(Pose.FromDegrees(1.2, 1.2, 225)).Likeliest, Is.EqualTo(1.2 * Math.Sqrt(2)).Within(1e-9), "a corner");
            Assert.That(
                finder.Find(Pose.FromDegrees(1.2, 1.5, 180)).Second.Range, Is.Not.EqualTo(1.2).Within(0.01), "the wall behind a wall");
        });
    }

    [Test]
    public void ToDistance_Calibrated_UndoesTheSensorsError()
    {
        var sharp = new Sensor("ir", SensorKind.Infrared) { Curves = [new("white", 0.3, -1, 0.1), new("black", 0.15, -1, 0.1)] };
        Assert.Multiple(() =>
        {
            Assert.That((Sonar with { Scale = 2, Offset = 0.5 }).ToDistance(Reading.Of(1.5)), Is.EqualTo(Reading.Of(0.5)));
            Assert.That(Sonar.ToDistance(Reading.Of(2.55)).IsNoEcho);
            Assert.That(sharp.ToDistance(Reading.Of(0.7)).ToString(), Is.EqualTo("0.5"));
            Assert.That((sharp with { Surface = "black" }).ToDistance(Reading.Of(0.7)).ToString(), Is.EqualTo("0.25"));
            Assert.That(sharp.ToDistance(Reading.Of(0.05)).IsNoEcho);
        });
    }

    [Test]
    public void LandmarkModel_BehindTheRobot_IntegratesToOneAcrossTheWrap([Values(7, null)] int? id)
    {
        var camera = new Sensor("camera", SensorKind.Landmark) { MaxRange = 5 };
        var model =
            SensorModels.ForLandmarks(camera, new WallMap([], [new Landmark(7, new Point(-2, 0)), new Landmark(8, new Point(1, 2))]));
        double total = Stats.Integrate(
            range =>
                Stats.Integrate(bearing =>
                    Math.Exp(model.LogLikelihood(default, new(default, new Sighting(id, range, bearing)))), -Math.PI, Math.PI, 400),
            0, 5, 100);
        Assert.That(total, Is.EqualTo(1).Within(1e-3));
    }
}
