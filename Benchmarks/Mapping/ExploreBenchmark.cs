using MindstormsNav.Maps;
using MindstormsNav.Navigation;
using static System.FormattableString;

namespace MindstormsNav.Benchmarks;

internal sealed class ExploreBenchmark : IBenchmark
{
    public string Name => "explore";

    public string Usage => "[SEEDS] [ROBOT] explores the course, and drives the course route on the robot's own map";

    public static ExploreOutcome Trial(RobotDescription description, int seed)
    {
        var options = new RobotOptions
        {
            Robot = description,
            World = BuiltInMaps.Course,
            Start = BuiltInMaps.CourseStart,
            Seed = seed,
            Warn = _ => { },
        };
        var explorer = new Explorer(description);
        using Robot first = Robot.Connect(options);
        RunResult exploring = first.Run(explorer, maxSeconds: 1800);
        OccupancyGrid map = explorer.ToGrid();

        // Another seed, so that the route does not meet the same wheel and sensor errors that bent the map.
        using Robot second = Robot.Connect(options with { Map = map, Seed = seed + 1_000_000 });
        IBehaviour route = Behaviours.Route(BuiltInMaps.CourseRoute, description.Control, description.Radius, map);
        return new ExploreOutcome(exploring, map, second.Run(route, maxSeconds: 300));
    }

    public void Run(string[] args)
    {
        RobotDescription robot = RobotFile.Load(args.FirstOrDefault(arg => !char.IsDigit(arg[0])) ?? "ev3");
        ExploreOutcome[] all = Trials.Run(Trials.Count(args, 100), seed => Trial(robot, seed));
        Console.WriteLine(Invariant($"Route ended within 10 cm: {all.Count(one => one.Succeeded)} of {all.Length}"));
        Console.WriteLine(Invariant($"Median miss: {100 * Trials.Median(all.Select(one => one.Miss)):0.0} cm"));
        Console.WriteLine(Invariant($"Median time to explore: {Trials.Median(all.Select(one => one.Exploring.Seconds)):0} s"));
        Console.WriteLine($"Explorations that finished: {all.Count(one => one.Exploring.Reached)}");
        Console.WriteLine($"Explorations without contact: {all.Count(one => one.Exploring.Collisions == 0)}");
        Console.WriteLine($"{MapScore.Columns}\n{MapScore.Mean([.. all.Select(one => MapScore.Of(one.Map, BuiltInMaps.Course))])}");
        foreach ((int i, ExploreOutcome failed) in all.Index().Where(one => !one.Item.Succeeded))
        {
            Console.WriteLine(Invariant($"  seed {i + 1}: {100 * failed.Miss:0.0} cm. {failed.Driving.Reason}"));
        }
    }
}
