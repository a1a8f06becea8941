using MindstormsNav.Localization;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>Localization on recordings of real robots.</summary>
internal sealed class RecordingsBenchmark : IBenchmark
{
    public string Name => "recordings";

    public string Usage => "[SEEDS] [PART OF A NAME]: RMSE on each recording of a real robot, as the median of five seeds";

    public void Run(string[] args)
    {
        string wanted = args.FirstOrDefault(arg => !arg.All(char.IsDigit)) ?? "";
        Console.WriteLine("| Case | RMSE, m | Worst seed | Target | Dead reckoning |\n| --- | --- | --- | --- | --- |");
        foreach (RecordedCase trial in Cases().Where(trial => trial.Name.Contains(wanted, StringComparison.OrdinalIgnoreCase)))
        {
            (double Rmse, double DeadReckoning)[] runs = Trials.Run(Trials.Count(args, 5), trial.Run);
            Console.WriteLine(
                $"| {trial.Name} | {Trials.Median(runs.Select(run => run.Rmse)):0.0000} "
                + $"| {runs.Max(run => run.Rmse):0.0000} | {trial.Target} "
                + $"| {(trial.Start is null ? "" : $"{runs[0].DeadReckoning:0.000}")} |");
        }

        if (wanted.Length == 0)
        {
            RealSweep[] sweeps = RealSweep.All(Recordings.Find("nxt-sonar-sweeps"));
            foreach (RangeModel model in new[] { RangeModel.Specular, RangeModel.Ray })
            {
                var sonar = new Sensor("sonar", SensorKind.Ultrasonic) { Model = model };
                int found = sweeps.Count(
                    sweep => SweepLocator.Locate(BuiltInMaps.Course, sonar, sweep.Rays)[0].Pose.Position.DistanceTo(sweep.Place) < 0.15);
                Console.WriteLine($"NXT sonar sweeps, {model}: {found} of {sweeps.Length} places found within 15 cm.");
            }
        }
    }

    private static IEnumerable<RecordedCase> Cases() =>
    [
        .. RecordedCases.LegoArena(Recordings.Find("lego-arena")),
        .. RecordedCases.Carmen("Intel", Recordings.Find("carmen/intel-corrected.log.gz"), [0.06, 0.09, 0.14]),
        .. RecordedCases.Carmen("Freiburg", Recordings.Find("carmen/freiburg-101-corrected.log.gz"), [0.05, 0.07, 0.25]),
        RecordedCases.Mrclam(Recordings.Find("mrclam"), 1, 0.17),
        RecordedCases.Mrclam(Recordings.Find("mrclam"), 3, 0.20),
    ];
}
