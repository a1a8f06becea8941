using MindstormsNav.Core;

namespace MindstormsNav.Files;

/// <summary>
/// Counts the steps in which a running total leaps back to zero or to its first value, as where runs were joined or a sensor was reset.
/// Steps are compared with each other, so their unit hardly matters.
/// </summary>
internal sealed class Restarts
{
    // The numbers below were chosen by hand.

    /// <summary>A restart is over so many metres and so many mean steps long, and ends within so many mean steps of the start.</summary>
    private const double LeastLength = 0.05, LeastSteps = 8, NearSteps = 2;

    /// <summary>The metres that a radian of turning counts as.</summary>
    private const double TurnRadius = 0.2;

    private Waypoint? first, last;
    private double way;
    private long steps;

    public int Count { get; private set; }

    /// <summary>The line of the first.</summary>
    public long Line { get; private set; }

    /// <summary>Takes the next value, and says whether it is a restart.</summary>
    public bool Watch(Waypoint now, long line)
    {
        first ??= now;
        double step = Between(last ?? now, now), mean = way / steps;
        last = now;
        if (steps > 0 && step > Math.Max(LeastLength, LeastSteps * mean)
            && Math.Min(Between(first.Value, now), Between(new Waypoint(0, 0, 0), now)) <= NearSteps * mean)
        {
            Line = Count++ == 0 ? line : Line;
            return true;
        }

        way += step;
        steps += step > 0 ? 1 : 0;
        return false;
    }

    /// <summary>A heading that leaps by one turn has only been wrapped.</summary>
    private static double Between(Waypoint a, Waypoint b)
    {
        double turn = Math.Abs(a.Theta - b.Theta ?? 0);
        return a.Position.DistanceTo(b.Position) + TurnRadius * Math.Min(turn, Math.Abs(turn - Math.Tau));
    }
}
