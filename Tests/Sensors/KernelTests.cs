using System.Numerics;
using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Sensors;

/// <summary>The vector kernels against the textbook forms, by the total variation between the weights that they give.</summary>
[Category("Vector")]
public class KernelTests
{
    private static readonly WallMap WithPillars =
        new(BuiltInMaps.Room.Walls, [new Landmark(1, new Point(1, 1.2), 0.06), new Landmark(2, new Point(2, 0.5), 0.1)]);

    [Test]
    public void ExactKernels_ParticlesAllOverTheMap_MatchTheTextbook(
        [Values(RangeModel.Ray, RangeModel.Specular)] RangeModel kind, [Range(0, 2)] int map)
    {
        WallMap walls = new[] { BuiltInMaps.Course, BuiltInMaps.Tiles, WithPillars }[map];
        var floor = new FloorSampler(walls);
        foreach (Reading reading in new[] { Reading.Of(0.04), Reading.Of(0.3), Reading.Of(1.1), Reading.Of(2.5), Reading.NoEcho })
        {
            RangeReading[] rays = [new(default, reading), new(new Pose(0, 0, 1.5), Reading.Of(0.5))];
            Assert.That(TotalVariation(kind, walls, rays, floor.Sample), Is.LessThan(1e-4), $"{reading}");
        }
    }

    [Test]
    public void ExactKernels_ManyBeamsFromAnOffsetMount_MatchTheTextbook([Values(RangeModel.Ray, RangeModel.Specular)] RangeModel kind) =>
        Assert.That(NearTheTruth(kind, BuiltInMaps.Course, 9), Is.LessThan(1e-4));

    [Test]
    public void WedgeCaster_TightPosesAmongManyWalls_GivesTheExactRanges([Range(1, 8)] int seed)
    {
        var random = new Random(seed);
        Point Anywhere() => new(10 * random.NextDouble(), 10 * random.NextDouble());
        var map = new WallMap(Enumerable.Range(0, 60).Select(_ => Anywhere())
            .Select(from => new Wall(from, from + Point.FromPolar(3 * random.NextDouble(), Math.Tau * random.NextDouble()))));
        var set = new ParticleSet();
        set.Resize(64);
        var (wedges, every) = (new WedgeCaster(map, 20), new WallCaster(map));
        for (int trial = 0; trial < 200; trial++)
        {
            (Point centre, double heading) = (Anywhere(), Math.Tau * random.NextDouble());
            for (int i = 0; i < set.Count; i++)
            {
                set.Set(i, new Pose(
                    centre.X + 0.2 * random.NextDouble(), centre.Y + 0.2 * random.NextDouble(), heading + 0.1 * random.NextDouble()));
            }

            Vector<float>[] some = new Vector<float>[64 / Vector<float>.Count], all = [.. some];
            var rays = new Rays(set.Poses, new Vector<float>[Rays.Scratch * some.Length]);
            rays.Aim(new Pose(0.3, -0.2, 1));
            wedges.Cast(ref rays, some);
            every.Cast(ref rays, all);
            Assert.That(some, Is.EqualTo(all));
        }
    }

    [TestCase(RangeModel.Ray, 0.06)]
    [TestCase(RangeModel.Field, 0.04)]
    [TestCase(RangeModel.Specular, 0.15)]
    public void Tables_OnAGrid_StayNearTheTextbook(RangeModel kind, double bound)
    {
        // Posts along a far wall give the sonar more reflectors than the exact kernel takes.
        var map = new WallMap(
            [.. BuiltInMaps.Course.Walls, .. Enumerable.Range(1, 20).Select(i => new Wall(0.86 + 0.04 * i, 1.95, 0.86 + 0.04 * i, 2.05))]);
        double variation = NearTheTruth(kind, map.ToGrid(0.01), 3);
        TestContext.Out.WriteLine($"{kind}: {variation:0.000}");
        Assert.That(variation, Is.InRange(1e-4, bound));
    }

    [Test]
    public void RangeTable_HugeMap_StaysUnderTheCap() =>
        Assert.That(RangeTable.For(new WallMap([new Wall(0, 0, 300, 170)])).Bytes, Is.InRange(100_000_000, 128_000_000));

    [Test]
    public void Tables_PosesFarOffTheMapOrNaN_AreHarmless([Values(RangeModel.Ray, RangeModel.Field)] RangeModel kind)
    {
        var set = new ParticleSet();
        set.Resize(16);
        set.Set(0, new Pose(1e9, -1e9, 3));
        set.Set(1, new Pose(double.NaN, double.NaN, double.NaN));
        var sensor = new Sensor("beam", SensorKind.Laser) { Model = kind };
        SensorModels.ForRanges(sensor, BuiltInMaps.Tiles.ToGrid(0.05))
            .AddLogLikelihoods(set.Poses, [new(default, Reading.Of(1))], 1, set.LogWeights);
        Assert.That(float.IsFinite(set.LogWeights[0]));
    }

    private static double NearTheTruth(RangeModel kind, Map map, int beams)
    {
        var truth = new Pose(1.4, 0.45, 0.1);
        RangeReading[] rays =
        [
            .. Enumerable.Range(0, beams).Select(i => new Pose(0.05, 0.02, -1.5 * i))
                .Select(m => new RangeReading(m, Reading.Of(map.CastRay(truth.ToWorld(m), 9)))),
        ];
        return TotalVariation(kind, map, rays, random =>
            truth + new Displacement(Normal.Sample(0.03, random), Normal.Sample(0.03, random), Normal.Sample(0.05, random)));
    }

    private static double TotalVariation(RangeModel kind, Map map, RangeReading[] rays, Func<Random, Pose> draw)
    {
        ISensorModel<RangeReading> model = SensorModels.ForRanges(new Sensor("front", SensorKind.Ultrasonic) { Model = kind }, map);
        var random = new Random(1);
        var set = new ParticleSet();
        set.Resize(Poses.MaxLength);
        for (int i = 0; i < set.Count; i++)
        {
            set.Set(i, draw(random));
        }

        float[] fast = new float[set.Count], plain = new float[set.Count];
        model.AddLogLikelihoods(set.Poses, rays, 0.9f, fast);
        SensorModels.AddOneByOne(model, set.Poses, rays, 0.9f, plain);
        return Normalised(fast).Zip(Normalised(plain), (a, b) => Math.Abs(a - b)).Sum() / 2;
    }

    private static IEnumerable<double> Normalised(float[] logWeights)
    {
        double total = logWeights.Sum(log => Math.Exp(log));
        return logWeights.Select(log => Math.Exp(log) / total);
    }
}
