using MindstormsNav.Core;

namespace MindstormsNav.Calibration;

/// <summary>Follows every pose that a sweep allows, in the arena and in its mirror image, until the readings leave one.</summary>
internal sealed class Search
{
    // The numbers below were tuned on the simulator.
    private const int Guesses = 24;

    /// <summary>How far below the best log likelihood a rival is dropped, and above which the robot keeps clear of its walls too.</summary>
    private const double Hopeless = 70, Serious = 25;

    /// <summary>The log likelihood by which a mirror image must win, since most robots are wired as described.</summary>
    public const double MirrorHandicap = 15;

    /// <summary>Metres and radians by which a start that the user gives may be off.</summary>
    private const double StartDistance = 0.35;

    private List<Rival> rivals;

    /// <param name="driver">The robot, which has just made a sweep.</param>
    /// <param name="robot">What is known of it.</param>
    /// <param name="first">The sweep's first row.</param>
    /// <param name="arena">The map.</param>
    /// <param name="near">About where the robot is, if the user has said.</param>
    /// <param name="doubts">How well it is known.</param>
    public Search(SetupDriver driver, RobotDescription robot, int first, Arena arena, Point? near, Doubts doubts)
    {
        First = first;
        int lead = Layout.Lead(robot);
        var profile = new Profile(driver.Rows.Skip(first), lead, robot.Drive!.Geometry.CountsPerRadian(), driver.Rows[first]);
        rivals =
        [
            .. from room in new[] { arena, arena.Mirrored }
               from guess in PoseGuesses.Find(room, profile, robot.Sensors[lead], robot.Radius, Guesses)
               select new Rival(robot, room, guess.Pose, doubts) { IsMirrored = room != arena },
        ];
        if (near is Point place && rivals.FindAll(one => OnTheMap(one).DistanceTo(place) < StartDistance) is { Count: > 0 } close)
        {
            rivals = close;
        }

        foreach (LogRow row in driver.Rows.Skip(first))
        {
            driver.Cancellation.ThrowIfCancellationRequested();
            Update(row);
        }

        Prune();

        static Point OnTheMap(Rival one) => one.IsMirrored ? Arena.Mirror(one.Start.Position) : one.Start.Position;
    }

    /// <summary>The row at which the rivals began.</summary>
    public int First { get; }

    /// <summary>The rivals that the robot must mind, the best first. There are none if no place on the map gives the sweep.</summary>
    public Rival[] Leaders => [.. rivals.Where(one => Score(one) > Score(rivals[0]) - Serious)];

    /// <summary>All that are left, the best first.</summary>
    public IReadOnlyList<Rival> Rivals => rivals;

    public bool IsSettled => rivals.Count == 1;

    public void Update(LogRow row) => rivals.ForEach(one => one.Update(row));

    /// <summary>Drops the rivals that are far behind, or that have become the same as a better one.</summary>
    public void Prune()
    {
        List<Rival> kept = [];
        foreach (Rival one in rivals.Where(one => one.Filter.IsSane).OrderByDescending(Score))
        {
            if (kept.Count == 0 || (Score(one) > Score(kept[0]) - Hopeless
                && !kept.Any(other => other.IsMirrored == one.IsMirrored && PoseGuesses.AreAlike(other.Filter.Pose, one.Filter.Pose))))
            {
                kept.Add(one);
            }
        }

        rivals = kept;
    }

    private static double Score(Rival one) => one.Filter.LogLikelihood - (one.IsMirrored ? MirrorHandicap : 0);
}
