using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>
/// Maps a room from sonar sweeps, and corrects the odometry as it goes. After each sweep it sorts all plateaus into walls and corners
/// afresh, and then moves those and the stops until odometry and echoes agree best.
/// </summary>
internal sealed class SonarSurvey
{
    /// <summary>The standard deviation of the share by which odometry misjudges every turn.</summary>
    private const double TurnErrorDoubt = 0.03;

    private readonly SweepCollector collector = new();
    private readonly List<Trip> trips = [];
    private readonly List<Hearing> hearings = [];
    private readonly double headingDoubt;

    // Stop 0 is the start, which fixes the map's frame. Each later stop is the middle of a sweep.
    private readonly List<Pose> stops = [];
    private readonly List<int> scanOfStop = [];
    private List<HeardSource> sources = [];
    private double turnError;

    /// <param name="hasGyro">Whether the odometry's heading comes from a gyro, and so deserves more trust.</param>
    public SonarSurvey(bool hasGyro) => headingDoubt = Angles.FromDegrees(hasGyro ? 1 : 4);

    /// <summary>How many sweeps it has taken in.</summary>
    public int Sweeps => Math.Max(0, stops.Count - 1);

    /// <summary>The corrected pose of the latest scan.</summary>
    public Pose Pose => trips.Count == 0 ? default : PoseOf(trips.Count - 1);

    /// <summary>The room as it is known so far.</summary>
    public SurveyedRoom Room => new(stops, sources);

    /// <summary>The room from sweeps whose poses need no correcting.</summary>
    public static SurveyedRoom AtKnownPoses(IReadOnlyList<SonarSweep> sweeps)
    {
        Pose[] stops = [.. sweeps.Select(sweep => sweep.Centre)];
        List<HeardSource> sources = SourceFinder.Find(stops, sweeps.SelectMany((sweep, stop) => Hear(sweep, stop)));
        var problem = new RobustLeastSquares(2 * sources.Count);
        AddEchoes(problem, sources, (stop, _) => stops[stop], _ => []);
        return new SurveyedRoom(stops, Moved(sources, problem.Solve()));
    }

    /// <summary>Takes the next scan, at its dead-reckoned pose.</summary>
    public void Add(Scan scan)
    {
        trips.Add(trips.Count == 0 ? new Trip(scan.Robot) : trips[^1].To(scan.Robot));
        if (stops.Count == 0)
        {
            stops.Add(scan.Robot);
            scanOfStop.Add(0);
        }

        Take(collector.Add(scan));
    }

    /// <summary>Takes in the sweep that is under way, without waiting for the robot to drive off.</summary>
    public void EndSweep() => Take(collector.Close());

    /// <summary>The corrected pose of any scan so far, by its number.</summary>
    public Pose PoseOf(int scan)
    {
        int found = scanOfStop.BinarySearch(scan), stop = found >= 0 ? found : ~found - 1;
        return stops[stop] + trips[scan].Since(trips[scanOfStop[stop]], turnError);
    }

    private static IEnumerable<Hearing> Hear(SonarSweep sweep, int stop) => Plateau.Find(sweep).Select(plateau => new Hearing(stop, plateau));

    /// <summary>Adds each plateau's errors. The sources' unknowns come first, two each.</summary>
    private static void AddEchoes(RobustLeastSquares problem, List<HeardSource> sources, Func<int, double[], Pose> stopAt, Func<int, int[]> unknownsOf)
    {
        foreach ((int i, (EchoSource source, IReadOnlyList<Hearing> heard)) in sources.Index())
        {
            foreach ((int stop, Plateau plateau) in heard)
            {
                int[] uses = [2 * i, 2 * i + 1, .. unknownsOf(stop)];
                problem.Add(uses, changes => Errors(changes).X);
                problem.Add(uses, changes => Errors(changes).Y);

                Point Errors(double[] changes) => source.Moved(changes[2 * i], changes[2 * i + 1]).Errors(stopAt(stop, changes), plateau);
            }
        }
    }

    private static List<HeardSource> Moved(List<HeardSource> sources, double[] changes) =>
        [.. sources.Select((heard, i) => heard with { Source = heard.Source.Moved(changes[2 * i], changes[2 * i + 1]) })];

    private void Take(SonarSweep? sweep)
    {
        if (sweep is not null)
        {
            int middle = sweep.First + sweep.Count / 2;
            hearings.AddRange(Hear(sweep, stops.Count));
            stops.Add(PoseOf(middle));
            scanOfStop.Add(middle);
            sources = SourceFinder.Find(stops, hearings);
            Adjust();
        }
    }

    private void Adjust()
    {
        // After the sources' unknowns come the error of turns, and then three for each stop but the start.
        int scale = 2 * sources.Count;
        var problem = new RobustLeastSquares(scale + 1 + 3 * Sweeps);
        problem.Add([scale], changes => (turnError + changes[scale]) / TurnErrorDoubt);
        AddEchoes(problem, sources, StopAt, UnknownsOf);
        foreach (int stop in Enumerable.Range(1, Sweeps))
        {
            (Trip from, Trip to) = (trips[scanOfStop[stop - 1]], trips[scanOfStop[stop]]);
            int[] uses = [scale, .. UnknownsOf(stop - 1), .. UnknownsOf(stop)];
            double driven = to.Driven - from.Driven, placeDoubt = 0.004 + driven * (0.02 + headingDoubt / 2);
            problem.Add(uses, changes => Miss(changes).Forward / placeDoubt);
            problem.Add(uses, changes => Miss(changes).Left / placeDoubt);
            problem.Add(uses, changes => Miss(changes).Turn / (headingDoubt * Math.Sqrt(1 + driven)));

            Displacement Miss(double[] changes) => StopAt(stop, changes) - (StopAt(stop - 1, changes) + to.Since(from, turnError + changes[scale]));
        }

        double[] best = problem.Solve();
        (sources, turnError) = (Moved(sources, best), turnError + best[scale]);
        for (int stop = 1; stop < stops.Count; stop++)
        {
            stops[stop] = StopAt(stop, best);
        }

        int[] UnknownsOf(int stop) => stop == 0 ? [] : [.. Enumerable.Range(scale + 3 * stop - 2, 3)];

        Pose StopAt(int stop, double[] changes)
        {
            int first = scale + 3 * stop - 2;
            return stop == 0 ? stops[0] : stops[stop] + new Displacement(changes[first], changes[first + 1], changes[first + 2]);
        }
    }
}
