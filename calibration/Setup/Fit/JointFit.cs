using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Calibration;

/// <summary>Runs a <see cref="JointFilter"/> over all that has been recorded, again and again, to settle what it must assume.</summary>
internal sealed class JointFit(RobotDescription robot, Arena arena, bool mapIsMeasured, CancellationToken cancellation)
{
    // The numbers below were chosen by hand.

    /// <summary>Metres that a wall may be from where the map has it, before the user is told.</summary>
    private const double Misplaced = 0.02;

    /// <summary>Metres. A wall that seems this far off is tried as a free one, which cannot pull the wheels' size with it.</summary>
    private const double Suspect = 0.012;

    /// <summary>How many walls are tried so, and the log likelihood that freeing one must gain.</summary>
    private const int MostSuspects = 4;
    private const double Conviction = 2;

    /// <summary>The echoes that a wall must have given before its place is judged.</summary>
    private const int FewestEchoes = 30;

    /// <summary>The step by which each variance's logarithm is tried, and how many such steps it may move at once.</summary>
    private const double Trial = 1, MostSteps = 2;

    /// <summary>One over the variance of a variance's logarithm: about its usual value, and at most from the readings.</summary>
    private const double UsualWeight = 4, MostWeight = 8;

    private Doubts doubts = Doubts.Again;
    private int[] freeWalls = [], selfEchoes = [];

    public Arena Arena => arena;

    /// <summary>Whether the map is the user's, and not one that the robot has made.</summary>
    public bool MapIsMeasured => mapIsMeasured;

    /// <summary>The filter after the last pass.</summary>
    public JointFilter Filter { get; private set; } = new(robot, arena, Doubts.First);

    /// <summary>What was made of each reading in the last pass, for each of the filter's observers.</summary>
    public List<(Reading Raw, Ping Ping)>[] Pings { get; private set; } = [];

    /// <summary>The robot's way in the last pass.</summary>
    public List<Point> Path { get; } = [];

    public double this[Variance variance] => doubts.Variances[(int)variance];

    /// <summary>The standard deviation of each variance's logarithm; infinity until it is fitted.</summary>
    public double[] VarianceDoubts { get; } = [.. Enum.GetValues<Variance>().Select(_ => double.PositiveInfinity)];

    /// <summary>What a filter that steers should assume.</summary>
    public Doubts Steering => Doubts.Again with { Variances = [.. doubts.Variances.Zip(Doubts.Again.Variances, Math.Max)] };

    /// <summary>The share of a sonar's readings in the last pass that may have come off the robot itself.</summary>
    public double SelfEchoShare(RangeObserver observer)
    {
        int i = Array.IndexOf(Filter.Observers, observer);
        return selfEchoes[i] / (selfEchoes[i] + Pings[i].Count + 1.0);
    }

    /// <summary>Makes one pass, starting from the robot that the last one found.</summary>
    public void Update(IReadOnlyList<Spell> spells)
    {
        Pings = [.. Filter.Observers.Select(_ => new List<(Reading, Ping)>())];
        Path.Clear();
        selfEchoes = new int[Filter.Observers.Length];
        JointFilter next = Pass(spells, doubts with { Corner = CornerDoubt }, (filter, row) =>
        {
            Path.Add(filter.Pose.Position);
            foreach ((int i, RangeObserver observer) in filter.Observers.Index())
            {
                if (observer.Last is Ping ping)
                {
                    Pings[i].Add((row.Readings.All[observer.Index].Raw, ping));
                }

                selfEchoes[i] += observer.HeardItself ? 1 : 0;
            }
        });
        Filter = next.IsSane ? next : Filter;
    }

    /// <summary>Also finds the walls that the map has wrong, and the variances of the motion.</summary>
    public void Refine(IReadOnlyList<Spell> spells)
    {
        freeWalls = [.. Enumerable.Range(0, arena.Ends.Length)];
        Update(spells);
        if (mapIsMeasured)
        {
            FreeMisplacedWalls(spells);
        }
        else
        {
            arena = new Arena(Filter.Walls);
        }

        Doubts assumed = doubts with { Corner = CornerDoubt };
        double here = Pass(spells, assumed).LogLikelihood;
        double[] variances = [.. doubts.Variances];
        for (int i = 0; i < (Filter.HasGyro ? variances.Length : (int)Variance.GyroFromTurn); i++)
        {
            // About a variance v, the log likelihood is -a log v - b / v and a constant. Two more points give a and b.
            double up = Try(i, Trial) - here, down = Try(i, -Trial) - here;
            double b = -(up + down) / (2 * Math.Cosh(Trial) - 2), a = (b * (1 - Math.Exp(-Trial)) - up) / Trial;
            double step = a > 0 && b > 0 ? Math.Log(b / a) : 0, weight = a > 0 && b > 0 ? Math.Min(Math.Min(a, b), MostWeight) : 0;

            // A few readings that change walls make the likelihood ragged, so the usual variance has a say too.
            double usual = Math.Log(Doubts.Again.Variances[i] / variances[i]);
            step = (weight * Math.Clamp(step, -MostSteps * Trial, MostSteps * Trial) + UsualWeight * usual) / (weight + UsualWeight);
            variances[i] *= Math.Exp(step);
            VarianceDoubts[i] = 1 / Math.Sqrt(weight + UsualWeight);
        }

        doubts = doubts with { Variances = variances };
        Update(spells);

        double Try(int variance, double step) => Pass(
            spells,
                assumed with { Variances = [.. doubts.Variances.Select((v, i) => i == variance ? v * Math.Exp(step) : v)] }).LogLikelihood;
    }

    /// <summary>The walls that the readings put well away from where the map has them, and by how many metres.</summary>
    public IEnumerable<(Wall Wall, double Metres)> MisplacedWalls() =>
        Offsets().Where(wall => mapIsMeasured && freeWalls.Contains(wall.Wall) && wall.Metres > Misplaced)
            .Select(wall => (arena.Map.Walls[wall.Wall], wall.Metres));

    /// <summary>
    /// While every wall is free, one that is misplaced drags the others along. So they are freed one at a time, the most telling first.
    /// </summary>
    private void FreeMisplacedWalls(IReadOnlyList<Spell> spells)
    {
        List<int> tried =
            [.. Offsets().Where(one => one.Metres > Suspect).OrderBy(one => -one.Metres).Take(MostSuspects).Select(one => one.Wall)];
        int[] freed = [];
        for (double before = tried.Count > 0 ? Likelihood(freed) : 0; tried.Count > 0;)
        {
            (int wall, double after) = tried.Select(wall => (wall, Likelihood([.. freed, wall]))).MaxBy(one => one.Item2);
            if (after < before + Conviction)
            {
                break;
            }

            freed = [.. freed, wall];
            tried.Remove(wall);
            before = after;
        }

        freeWalls = freed;

        double Likelihood(int[] walls)
        {
            freeWalls = walls;
            return Pass(spells, doubts with { Corner = CornerDoubt }).LogLikelihood;
        }
    }

    /// <summary>How far each wall is from the map's, at the place where it was heard.</summary>
    private IEnumerable<(int Wall, double Metres)> Offsets()
    {
        IReadOnlyList<Wall> fitted = Filter.Walls.Walls;
        return from heard in Pings.SelectMany(all => all)
               where heard.Ping.Wall is not null
               group heard.Ping.From.Position by heard.Ping.Wall!.Value into wall
               where wall.Count() >= FewestEchoes
               let drawn = arena.Map.Walls[wall.Key]
               let foot = fitted[wall.Key].NearestTo(Point.Mean(wall))
               select (wall.Key, Math.Abs((foot - drawn.From).Cross(drawn.To - drawn.From)) / drawn.Length);
    }

    private double CornerDoubt(int corner) =>
        !mapIsMeasured || freeWalls.Any(wall => arena.Ends[wall].From == corner || arena.Ends[wall].To == corner)
            ? Doubts.LooseCorner
            : Doubts.TapedCorner;

    private JointFilter Pass(IReadOnlyList<Spell> spells, Doubts assumed, Action<JointFilter, LogRow>? watch = null)
    {
        var filter = new JointFilter(Filter.Robot, arena, assumed);
        Action release = filter.Assume(Filter);
        foreach (Spell spell in spells)
        {
            filter.Place(spell.Start);
            foreach (LogRow row in spell.Rows.TakeWhile(_ => filter.IsSane))
            {
                cancellation.ThrowIfCancellationRequested();
                filter.Update(row);
                watch?.Invoke(filter, row);
            }
        }

        if (filter.IsSane)
        {
            release();
        }

        return filter;
    }
}
