using MindstormsNav.Core;

namespace MindstormsNav.Calibration;

/// <summary>Finds the robot on a map, and then drives legs and spins until the fit is good enough or the time is up.</summary>
/// <param name="driver">The robot.</param>
/// <param name="report">Is told what the robot is doing.</param>
internal sealed class Tour(SetupDriver driver, Action<SetupStep> report)
{
    // The numbers below were chosen by hand.

    /// <summary>How often it starts looking for itself, and how many stops in a row may leave no way on.</summary>
    private const int MostSearches = 4, MostDeadEnds = 3;

    /// <summary>The legs after which the noise is first fitted. The intervals mean little before that.</summary>
    private const int LegsBeforeRefining = 6;

    /// <summary>From then on, the legs after which it asks again whether it is somewhere else.</summary>
    private const int LegsBetweenChallenges = 3;

    /// <summary>Metres by which a filter goes astray at most, if it began in the right place.</summary>
    private const double Astray = 0.5;

    private readonly List<Spell> spells = [];
    private int first, searches, legs;
    private bool isPlaceGiven, isSwapped;

    public Rover Rover { get; } = new(driver);

    /// <summary>Where the robot is, once it knows.</summary>
    public Rival? Leader { get; private set; }

    /// <summary>The fit so far; null until the robot has found itself.</summary>
    public JointFit? Fit { get; private set; }

    /// <summary>Whether the map's mirror image fitted the readings as well as the map did.</summary>
    public bool IsMirrorOpen { get; private set; }

    /// <summary>The spells of earlier runs, given the robot as it has been found to be.</summary>
    public Func<RobotDescription, IEnumerable<Spell>> Earlier { get; init; } = _ => [];

    /// <summary>Finds out anew how the robot is built, and returns the first row of a sweep.</summary>
    public required Func<int> Rebuild { get; init; }

    /// <summary>The metres and the radians in the fit.</summary>
    public (double Metres, double Radians) Driven => spells.SelectMany(one => one.Rows.Zip(one.Rows.Skip(1)))
        .Select(pair => Fit!.Filter.Geometry.ToDisplacement((pair.Second.Counts - pair.First.Counts)!.Value))
        .Aggregate((0.0, 0.0), (sum, step) => (sum.Item1 + Math.Abs(step.Forward), sum.Item2 + Math.Abs(step.Turn)));

    /// <summary>Finds the robot on the map, and which of its wheels is the left one.</summary>
    /// <param name="arena">The map.</param>
    /// <param name="sweep">The first row of the sweep that the robot has just made.</param>
    /// <param name="near">About where it is, if the user has said.</param>
    /// <param name="mapIsMeasured">Whether the map is the user's.</param>
    /// <exception cref="SetupFailure">The readings do not fit the map.</exception>
    public void Locate(Arena arena, int sweep, Point? near, bool mapIsMeasured)
    {
        Pose? believed = Leader?.Filter.Pose;
        for (Leader = null; Leader is null; sweep = Leader is null ? StartAgain() : sweep)
        {
            report(SetupStep.Locate);
            if (++searches > MostSearches)
            {
                throw new SetupFailure("The readings do not fit the map. Check its walls and its unit, and clear the arena.");
            }

            var search = new Search(driver, driver.Robot, sweep, arena, searches == 1 ? near : null, Doubts.First);
            if (Rover.Narrow(search) is Rival found)
            {
                // If the robot turns out to be far from where it was believed to be, that belief was probably never right.
                if (believed is Pose was && (found.IsMirrored || was.DistanceTo(found.Start) > Astray))
                {
                    spells.RemoveAt(spells.Count - 1);
                }

                IsMirrorOpen = search.Leaders.Any(other => other.IsMirrored != found.IsMirrored) && (Fit is null || IsMirrorOpen);
                Adopt(found, search.First, arena, mapIsMeasured);
                isPlaceGiven = near is not null && searches == 1;
            }
        }
    }

    /// <summary>Starts from a pose that is known, on a map that the robot has made itself.</summary>
    public void Begin(Arena arena, int row, Pose start)
    {
        Fit = new JointFit(driver.Robot, arena, mapIsMeasured: false, driver.Cancellation);
        first = row;
        spells.Add(new Spell(start, [.. driver.Rows.Skip(row)]));
        Fit.Update(spells);
        Refine();
    }

    /// <summary>Drives until <paramref name="isEnough"/> says so, or until the driver's clock shows a time.</summary>
    /// <exception cref="SetupFailure">There is no room to drive.</exception>
    public void Measure(double until, Func<bool> isEnough)
    {
        for (int deadEnds = 0; driver.Time < until && !(legs > LegsBeforeRefining && isEnough());)
        {
            report(SetupStep.Measure);
            Rival leader = Leader!;
            deadEnds = Rover.Leg([leader], Rover.Unlimited) ? 0 : deadEnds + 1;
            int sweep = Rover.Sweep([leader], Rover.Unlimited);
            if (deadEnds >= MostDeadEnds)
            {
                throw Rover.TooSmall();
            }

            bool isInDoubt = leader.IsLost || Rover.Bumped;
            bool isDue = !isPlaceGiven && Fit!.MapIsMeasured && (legs < LegsBeforeRefining || legs % LegsBetweenChallenges == 0);
            if ((isInDoubt || isDue) && IsElsewhere(sweep))
            {
                Rover.Bumped = false;
            }
            else if (isInDoubt)
            {
                driver.Disown(first + spells[^1].Rows.Count);
                Locate(Fit!.Arena, sweep, null, Fit.MapIsMeasured);
                continue;
            }

            Leader!.Forgive();
            Keep();
            if (++legs == LegsBeforeRefining)
            {
                Refine();
            }
        }
    }

    /// <summary>Makes the best of all rows so far, and steers by that from now on.</summary>
    public void Refine()
    {
        Fit!.Refine(spells);
        Follow(Fit.Steering);
    }

    /// <summary>If the robot has never found itself, its first small moves may have been misread.</summary>
    private int StartAgain()
    {
        driver.Follower = null;
        return Fit is null && searches < MostSearches ? Rebuild() : Rover.Sweep();
    }

    /// <summary>Whether another place explains the last spell better. If so, the robot goes on from there.</summary>
    private bool IsElsewhere(int sweep)
    {
        if (!Leader!.Filter.IsSane || !Fit!.MapIsMeasured)
        {
            return false;
        }

        var search = new Search(driver, Fit.Filter.Robot, sweep, Fit.Arena, null, Doubts.Again);
        (Rival? winner, bool isMirrorOpen) =
            Challenge.Hold(
                search, Leader, [.. driver.Rows.Skip(first)], Doubts.Again, isSwapped ? -Search.MirrorHandicap : Search.MirrorHandicap);
        IsMirrorOpen &= isMirrorOpen;
        if (winner is null || winner.IsLost)
        {
            return false;
        }

        spells.RemoveAt(spells.Count - 1);
        Adopt(winner, first, Fit.Arena, Fit.MapIsMeasured);
        return true;
    }

    private void Adopt(Rival found, int row, Arena arena, bool mapIsMeasured)
    {
        RobotDescription robot = found.IsMirrored ? Rewiring.Swapped(found.Filter.Robot) : found.Filter.Robot;
        if (found.IsMirrored)
        {
            driver.Describe(Rewiring.Swapped(driver.Robot));
            isSwapped = !isSwapped;
        }

        if (Fit is null || found.IsMirrored || spells.Count == 0)
        {
            spells.Clear();
            spells.AddRange(Earlier(robot));
            Fit = new JointFit(robot, arena, mapIsMeasured, driver.Cancellation);
        }

        first = row;
        spells.Add(new Spell(found.IsMirrored ? Arena.Mirror(found.Start) : found.Start, []));
        Keep();
        Follow(Fit.Steering);
    }

    /// <summary>Takes the rows up to now into the fit.</summary>
    private void Keep()
    {
        spells[^1] = spells[^1] with { Rows = [.. driver.Rows.Skip(first)] };
        Fit!.Update(spells);
    }

    /// <summary>Runs a fresh filter through the last spell, and has it follow the robot from there.</summary>
    private void Follow(Doubts doubts)
    {
        var leader = new Rival(Fit!.Filter.Robot, Fit.Arena, spells[^1].Start, doubts);
        Leader = leader;
        driver.Follower = row =>
        {
            leader.Update(row);
            Rover.Cross(leader.Filter.Pose.Position);
            return leader.Filter.Pose with { Theta = Angles.Wrap(leader.Filter.Pose.Theta) };
        };
        driver.Replay(first);
        leader.Forgive();
    }
}
