namespace MindstormsNav.Benchmarks;

/// <summary>Prints every target of calibration beside its figure.</summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    public string Name => "calibration";

    public string Usage => "[optiodom|moves|wall|planted|intel|arena|simulated]... [TRIALS]: each target of calibration beside its figure";

    public void Run(string[] args)
    {
        (string Name, Func<IEnumerable<Target>> Measure)[] cases =
        [
            ("optiodom", () => OptiodomTargets.Measure(Recordings.Find("optiodom"))),
            ("moves", () => MoveTargets.Measure(Recordings.Find("ev3-repeated-moves"))),
            ("wall", () => WallTargets.Measure(Recordings.Find("sonar-ir-wall"))),
            ("planted", () => PlantedTargets.Measure(Trials.Count(args, 200))),
            ("intel", () => NoTruthTargets.Intel(Recordings.Find("carmen/intel-corrected.log.gz"))),
            ("arena", () => NoTruthTargets.Arena(Recordings.Find("lego-arena"))),
            ("simulated", () => SimulatedTargets.Measure(Trials.Count(args, 10))),
        ];
        bool all = !cases.Any(one => args.Contains(one.Name));
        foreach (Target target in cases.Where(one => all || args.Contains(one.Name)).SelectMany(one => one.Measure()))
        {
            Console.WriteLine(target);
        }
    }
}
