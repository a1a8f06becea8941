using MindstormsNav.Maps;
using MindstormsNav.Navigation;

namespace MindstormsNav.Benchmarks;

internal sealed class WallBenchmark : IBenchmark
{
    public string Name => "walls";

    public string Usage => "[SEEDS] [ROBOT...] [usb] [verbose]  two laps of room and course by P and PD wall following";

    public void Run(string[] args)
    {
        string[] robots = [.. args.Where(arg => !char.IsDigit(arg[0]) && arg is not ("usb" or "verbose")).DefaultIfEmpty("ev3")];
        int seeds = Trials.Count(args, 100);
        Console.WriteLine("| Robot | Map | Law | Two laps, no contact | RMS on straights | Runs within 2 cm | Worst run |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach ((string robot, string map, string law) in
            from robot in robots from map in (string[])["room", "course"] from law in (string[])["PD", "P"] select (robot, map, law))
        {
            var trial = new WallTrial(RobotFile.Load(robot), BuiltInMaps.ByName[map])
            {
                Law = law == "P" ? WallControl.Proportional : WallControl.ProportionalDerivative,
                Link = args.Contains("usb") ? Simulation.LinkKind.Usb : Simulation.LinkKind.Bluetooth,
            };
            var runs = Trials.Run(seeds, trial.Run);
            Console.WriteLine($"| {robot} | {map} | {law} | {runs.Count(run => run.Lapped)} of {seeds} "
                + $"| {100 * Math.Sqrt(runs.Average(run => run.Rms * run.Rms)):0.0} cm | {runs.Count(run => run.Rms <= 0.02)} "
                + $"| {100 * runs.Max(run => run.Rms):0.0} cm (seed {runs.Index().MaxBy(run => run.Item.Rms).Index + 1}) |");
            if (args.Contains("verbose"))
            {
                IEnumerable<int> poor = Enumerable.Range(1, seeds).Where(seed => runs[seed - 1] is not (true, _, <= 0.02));
                Console.WriteLine($"  Seeds that failed or were over 2 cm: {string.Join(' ', poor)}");
            }
        }
    }
}
