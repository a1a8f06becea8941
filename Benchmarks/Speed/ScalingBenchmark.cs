using System.Diagnostics;
using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>How the filter's cost changes with the model, the count and the threads.</summary>
internal sealed class ScalingBenchmark : IBenchmark
{
    private const int Many = 100_000;

    public string Name => "scaling";

    public string Usage => "WORKLOAD: specular against thin rays, a live update, a million particles, two threads";

    public void Run(string[] args)
    {
        var workload = Workload.Load(args.FirstOrDefault() ?? throw new InputException($"Usage: {Name} {Usage}"));
        Pose start = BuiltInMaps.CourseStart;
        Report("Specular over thin rays, tracking", () => Update(RangeModel.Specular, start) / Update(RangeModel.Ray, start));
        Report("Specular over thin rays, spread over the map", () => Update(RangeModel.Specular, null) / Update(RangeModel.Ray, null));
        Report("A live update of 100,000 spread particles, ms", () => Update(RangeModel.Specular, null));
        Report("1,000,000 particles over 100,000, for each", () => Step(10 * Many, 1) / Step(Many, 1));
        Report("One thread's time over two threads'", () => Step(Many, 1) / Step(Many, 2));

        double Step(int particles, int threads) => StepBenchmark.Measure(workload, RangeModel.Ray, particles, threads).Nanoseconds;
    }

    private static void Report(string label, Func<double> measure) =>
        Console.WriteLine($"{label,-50} {Trials.Median(Enumerable.Range(0, 5).Select(_ => measure())):0.00}");

    /// <summary>Milliseconds for a whole update with two sonars on the course, from a fresh belief.</summary>
    private static double Update(RangeModel model, Pose? start)
    {
        Sensor[] sonars =
        [
            new("front", SensorKind.Ultrasonic) { Model = model, Mount = new Pose(0.05, 0, 0) },
            new("left", SensorKind.Ultrasonic) { Model = model, Mount = Pose.FromDegrees(0, 0.06, 90) },
        ];
        var options = new LocalizerOptions { Particles = Many, MaxParticles = Many };
        var localizer = new Localizer(BuiltInMaps.Course, sonars, new OdometryMotionModel(new OdometryNoise()), start, options);
        var readings = new Readings([new SensorReading(sonars[0], Reading.Of(1.16)), new SensorReading(sonars[1], Reading.Of(0.9))]);
        return Trials.Median(Enumerable.Range(0, 21).Select(_ =>
        {
            localizer.Reset(start);
            long started = Stopwatch.GetTimestamp();
            localizer.Update(new Displacement(0.05, 0, 0), 0.06, readings);
            return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }));
    }
}
