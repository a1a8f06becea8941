using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>Dates snapshots: by the brick's clock, which has none of the link's jitter, as long as the host's clock bears it out.</summary>
internal sealed class BrickClock(TimeProvider host)
{
    private const double Tolerance = 0.01, LongestCycle = 0.3;

    private (long AskedAt, long AnsweredAt, uint? Microseconds)? previous;

    /// <summary>Seconds since the first snapshot.</summary>
    public double Time { get; private set; }

    /// <summary>The same, less the gaps in which the link was down or the host asleep. A device is not to blame for those.</summary>
    public double TimeInTouch { get; private set; }

    /// <summary>The usual seconds from one snapshot to the next. One stall of the link does not pass for usual.</summary>
    public double Cycle { get; private set; }

    /// <summary>Takes the next snapshot, and returns the seconds since the one before.</summary>
    public double Advance(Snapshot snapshot)
    {
        double elapsed = 0;
        if (previous is var (askedAt, answeredAt, microseconds))
        {
            // Each snapshot was taken between its question and its answer. Unsigned subtraction takes care of the wrap.
            double least = host.GetElapsedTime(answeredAt, snapshot.AskedAt).TotalSeconds;
            double most = host.GetElapsedTime(askedAt, snapshot.AnsweredAt).TotalSeconds;
            double? measured = unchecked(snapshot.Microseconds - microseconds) / 1e6;
            elapsed = measured > Math.Max(0, least - Tolerance) && measured < most + Tolerance ? measured.Value : (least + most) / 2;
        }

        previous = (snapshot.AskedAt, snapshot.AnsweredAt, snapshot.Microseconds);
        Time += elapsed;
        TimeInTouch += Math.Min(elapsed, LongestCycle);
        Cycle = double.Lerp(Cycle, Math.Min(elapsed, LongestCycle), Cycle == 0 ? 1 : 0.2);
        return elapsed;
    }
}
