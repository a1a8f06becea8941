using MindstormsNav.Core;

namespace MindstormsNav.Files;

/// <summary>Judges poses by how fast they change. Headings need not be wrapped, so their size alone proves nothing.</summary>
internal sealed class PoseWatch(Suspicion? place, Suspicion heading)
{
    // The numbers below were chosen by hand.

    /// <summary>Seconds: the limits on the time between two poses, when their rate of change is worked out.</summary>
    private const double ShortestStep = 0.05, LongestStep = 5;

    /// <summary>Radians below which a turn is drift, and within which a full turn is a wrapped heading.</summary>
    private const double SlowDrift = 0.02, WrapTolerance = 1;

    private readonly Restarts restarts = new();
    private (double Time, Waypoint Pose)? last;
    private bool drifted;

    /// <summary>Null if the unit is in doubt, since a heading in degrees leaps back whenever it is wrapped.</summary>
    public Restarts? Restarts => heading.HasSpoken ? null : restarts;

    public void Watch(double time, Waypoint? pose, long line, bool mayStartAnywhere = false)
    {
        if (pose is not Waypoint now)
        {
            return;
        }

        (double then, Waypoint before) = last ?? (time, now);
        double turn = Math.Abs(now.Theta - before.Theta ?? 0);
        double seconds = Math.Clamp(time - then, ShortestStep, LongestStep);
        if (last is null && !mayStartAnywhere && Math.Abs(now.Theta ?? 0) > 4 * Math.Tau)
        {
            heading.Note(true);
            heading.Judge();
        }

        // Without a clock nothing has a speed.
        if (!restarts.Watch(now, line) && time > then)
        {
            // Slow drift says little either way, and nor does one leap out of it. A leap of about one turn is a heading being wrapped.
            bool saysLittle = turn < SlowDrift || drifted || Math.Abs(turn - Math.Tau) < WrapTolerance;
            place?.NoteUnlessZero(now.Position.DistanceTo(before.Position) / Math.Max(time - then, ShortestStep), UnitWatch.TopSpeed);
            heading.NoteUnlessZero(saysLittle ? 0 : turn / seconds, UnitWatch.TopTurnRate);
        }

        drifted = turn is > 0 and < SlowDrift;
        last = (time, now);
    }
}
