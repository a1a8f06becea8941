using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>
/// Maps a room from sonar sweeps, and corrects the odometry as it goes. After each sweep it sorts all plateaus into walls and corners
/// afresh, and then moves those and the stops until odometry and echoes agree best.
/// </summary>
/// <param name="hasGyro">Whether the scans have a gyro's readings.</param>
internal sealed class SonarSurvey(bool hasGyro)
{
    private readonly SweepCollector collector = new();
    private readonly TripLog trips = new(hasGyro);
    private readonly List<Hearing> hearings = [];

    // Stop 0 is the start, which fixes the map's frame. Each later stop is the middle of a sweep.
    private readonly List<Pose> stops = [];
    private readonly List<int> scanOfStop = [];
    private List<HeardSource> sources = [];
    private HeadingError error;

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
        var fit = new SourceFit(SourceFinder.Find(stops, sweeps.SelectMany(Hear)));
        var problem = new RobustLeastSquares(fit.Unknowns);
        fit.AddTo(problem, (stop, _) => stops[stop], _ => []);
        return new SurveyedRoom(stops, fit.Moved(problem.Solve()));
    }

    /// <summary>Takes the next scan, at its dead-reckoned pose.</summary>
    public void Add(Scan scan)
    {
        if (stops.Count == 0)
        {
            stops.Add(scan.Robot);
            scanOfStop.Add(0);
        }

        Take(collector.Add(trips.Add(scan)));
    }

    /// <summary>Takes in the sweep that is under way, without waiting for the robot to drive off.</summary>
    public void EndSweep() => Take(collector.Close());

    /// <summary>The corrected pose of any scan so far, by its number.</summary>
    public Pose PoseOf(int scan)
    {
        int found = scanOfStop.BinarySearch(scan), stop = found >= 0 ? found : ~found - 1;
        return stops[stop] + trips[scan].Since(trips[scanOfStop[stop]], error);
    }

    private static IEnumerable<Hearing> Hear(SonarSweep sweep, int stop) => Plateau.Find(sweep).Select(plateau => new Hearing(stop, plateau));

    private void Take(SonarSweep? sweep)
    {
        if (sweep is not null)
        {
            int middle = sweep.First + sweep.Count / 2;
            Hearing[] heard = [.. Hear(sweep, stops.Count)];
            hearings.AddRange(heard);
            stops.Add(Align(heard, PoseOf(middle), trips[middle].Driven - trips[scanOfStop[^1]].Driven));
            scanOfStop.Add(middle);
            Adjust();
        }
    }

    /// <summary>Lays a new sweep's plateaus on the known sources. If odometry were left a few centimetres off, they would pass for new ones.</summary>
    private Pose Align(Hearing[] heard, Pose guess, double driven)
    {
        EchoSource[] known = [.. sources.Where(one => one.Hearings.Count >= 3).Select(one => one.Source)];
        var window = new SearchWindow { Distance = 3 * trips.PlaceDoubt(driven), Angle = 2 * trips.Wander };
        return known.Length == 0 ? guess : PoseSearch.Lattice(Fit, guess, window, step: 0.015, turn: 0.08, keep: 1).Single();

        double Fit(Pose pose) => heard.Sum(hearing => known.Max(source => source.Support(pose, hearing.Plateau)))
            - 0.5 * Math.Pow(pose.DistanceTo(guess) / window.Distance, 2) - 0.2 * Math.Pow((pose - guess).Turn / window.Angle, 2);
    }

    private void Adjust()
    {
        // After the sources' unknowns come the heading's two errors, and then three for each stop but the start.
        var fit = new SourceFit(SourceFinder.Find(stops, hearings));
        int scale = fit.Unknowns;
        var problem = new RobustLeastSquares(scale + 2 + 3 * Sweeps);
        problem.Add([scale], changes => ErrorAt(changes).Scale / trips.ErrorDoubt.Scale);
        problem.Add([scale + 1], changes => ErrorAt(changes).Drift / trips.ErrorDoubt.Drift);
        fit.AddTo(problem, StopAt, UnknownsOf);
        foreach (int stop in Enumerable.Range(1, Sweeps))
        {
            (Trip from, Trip to) = (trips[scanOfStop[stop - 1]], trips[scanOfStop[stop]]);
            int[] uses = [scale, scale + 1, .. UnknownsOf(stop - 1), .. UnknownsOf(stop)];
            double driven = to.Driven - from.Driven, placeDoubt = trips.PlaceDoubt(driven);
            problem.Add(uses, changes => Miss(changes).Forward / placeDoubt);
            problem.Add(uses, changes => Miss(changes).Left / placeDoubt);
            problem.Add(uses, changes => Miss(changes).Turn / (trips.Wander * Math.Sqrt(1 + driven)));

            Displacement Miss(double[] changes) => StopAt(stop, changes) - (StopAt(stop - 1, changes) + to.Since(from, ErrorAt(changes)));
        }

        double[] best = problem.Solve();
        (sources, error) = (fit.Moved(best), ErrorAt(best));
        for (int stop = 1; stop < stops.Count; stop++)
        {
            stops[stop] = StopAt(stop, best);
        }

        HeadingError ErrorAt(double[] changes) => new(error.Scale + changes[scale], error.Drift + changes[scale + 1]);

        int[] UnknownsOf(int stop) => stop == 0 ? [] : [.. Enumerable.Range(scale + 3 * stop - 1, 3)];

        Pose StopAt(int stop, double[] changes)
        {
            int first = scale + 3 * stop - 1;
            return stop == 0 ? stops[0] : stops[stop] + new Displacement(changes[first], changes[first + 1], changes[first + 2]);
        }
    }
}
