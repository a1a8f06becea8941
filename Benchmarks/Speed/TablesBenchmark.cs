using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>What the precomputed tables cost in accuracy: the same filter is run with them and with the plain models.</summary>
internal sealed class TablesBenchmark : IBenchmark
{
    public string Name => "tables";

    public string Usage => "WORKLOAD: RMSE of 1,000 particles with the tables and with the plain models, and the table's size";

    public void Run(string[] args)
    {
        var workload = Workload.Load(args.FirstOrDefault() ?? throw new InputException($"Usage: {Name} {Usage}"));
        Compare("Rays on walls", workload, RangeModel.Ray);
        Compare("Rays on a 5 cm grid", workload with { Map = workload.Map.ToWalls().ToGrid(0.05) }, RangeModel.Ray);
        Compare("The likelihood field", workload, RangeModel.Field);
        Console.WriteLine($"Specular sonar: {100 * SonarError(plain: false):0.00} cm in the vector form, "
            + $"{100 * SonarError(plain: true):0.00} cm in the plain one.");

        var ranges = RangeTable.For(workload.Map);
        Console.WriteLine($"The range table has {ranges.Bytes / 1e6:0} MB, in cells of {100 * ranges.Frame.CellSize:0.0} cm.");
    }

    private static void Compare(string label, Workload workload, RangeModel model)
    {
        double vector = StepBenchmark.Measure(workload, model, 1000).Rmse;
        double plain = StepBenchmark.Measure(workload, model, 1000, wrap: builtIn => new PlainForm(builtIn)).Rmse;
        Console.WriteLine($"{label}: {100 * vector:0.00} cm in the vector form, {100 * plain:0.00} cm in the plain one.");
    }

    /// <summary>The median RMSE of ten simulated drives of the course, with posts that give it too many reflectors to try.</summary>
    private static double SonarError(bool plain)
    {
        IEnumerable<Wall> posts = Enumerable.Range(1, 20).Select(i => new Wall(0.86 + 0.04 * i, 1.95, 0.86 + 0.04 * i, 2.05));
        RobotDescription ev3 = RobotFile.Load("ev3");
        var options = new RobotOptions
        {
            Robot = ev3 with { Localization = ev3.Localization with { Particles = 1000, MaxParticles = 1000 } },
            Map = new WallMap([.. BuiltInMaps.Course.Walls, .. posts]),
            Start = BuiltInMaps.CourseStart,
            RangeModel = plain ? (sensor, map) => new PlainForm(SensorModels.ForRanges(sensor, map)) : null,
        };
        return Trials.Median(Trials.Run(10, seed =>
        {
            using Robot robot = Robot.Connect(options with { Seed = seed });
            var error = new TrackError();
            robot.Cycled += row => error.Add(robot.Situation.Pose, row.Truth);
            robot.Run(Behaviours.Route(BuiltInMaps.CourseRoute, ev3.Control, ev3.Radius), maxSeconds: 120);
            return error.Rmse;
        }));
    }

    private sealed class PlainForm(ISensorModel<RangeReading> model) : ISensorModel<RangeReading>
    {
        public double LogLikelihood(Pose pose, RangeReading reading) => model.LogLikelihood(pose, reading);
    }
}
