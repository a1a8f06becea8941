using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>
/// One motor of the robot: its orders, its position, and whether it follows them. Degrees count forwards, however it is mounted.
/// </summary>
internal sealed class Axle(string name, int port, Device motor, bool reversed)
{
    // Orders above this saturate on a half-used battery, and the robot would leave its curve.
    private const int TopOrder = 75;

    // A motor is stalled once it has ignored this much ordered travel for this long. An NXT's takes half a second to start gently.
    private const double StallDegrees = 90, StallSeconds = 1, Backlash = 3;

    private readonly Encoder encoder = new();
    private readonly int sign = reversed ? -1 : 1;
    private double remainder, ordered, earlierOrder, stuckAt, ignoredDegrees, ignoredSeconds;

    public string Name => $"{name} on port {(char)('A' + port)}";

    public int Port => port;

    /// <summary>Degrees a second.</summary>
    public double TopSpeed => TopOrder * motor.DegreesPerSecond();

    /// <summary>Degrees since connection.</summary>
    public double Position => sign * encoder.Position + 0.0;

    public bool IsStalled => ignoredDegrees > StallDegrees && ignoredSeconds > StallSeconds;

    /// <summary>How often it has stalled since it last turned.</summary>
    public int Stalls { get; private set; }

    /// <summary>
    /// The brick's order for a speed. What rounding loses is added to the next, so that even a crawl is right on average.
    /// </summary>
    public int Order(double degreesPerSecond)
    {
        double wanted = degreesPerSecond == 0 ? 0 : Math.Clamp(degreesPerSecond / motor.DegreesPerSecond() + remainder, -100, 100);
        int order = (int)Math.Round(wanted);
        (remainder, earlierOrder, ordered) = (wanted - order, ordered, order * motor.DegreesPerSecond());
        return sign * order;
    }

    /// <summary>The brick's order to coast.</summary>
    public int? Coast()
    {
        Order(0);
        return null;
    }

    /// <summary>Takes the count from a snapshot, and says whether it is believed.</summary>
    public bool Update(Snapshot snapshot, double seconds)
    {
        if (!encoder.Update(snapshot.Counts[port], seconds, sign * earlierOrder))
        {
            return false;
        }

        if (Math.Abs(Position - stuckAt) > Backlash)
        {
            (stuckAt, ignoredDegrees, ignoredSeconds, Stalls) = (Position, 0, 0, 0);
        }
        else if (earlierOrder != 0)
        {
            // A long gap is the link's fault, not the motor's.
            double driven = Math.Min(seconds, 0.25);
            (ignoredDegrees, ignoredSeconds) = (ignoredDegrees + Math.Abs(earlierOrder) * driven, ignoredSeconds + driven);
        }

        return true;
    }

    /// <summary>Counts a stall, and gives the motor a fresh chance.</summary>
    public void Retry() => (Stalls, ignoredDegrees, ignoredSeconds) = (Stalls + 1, 0, 0);
}
