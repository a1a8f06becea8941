using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>
/// One motor of the robot: its orders, its position, and whether it follows them. Degrees count forwards, however it is mounted.
/// </summary>
internal sealed class Axle(string name, int port, Device motor, bool reversed)
{
    // Orders above this saturate on a half-used battery, and the robot would leave its curve.
    private const int TopOrder = 70;

    // Below this order friction makes a wheel stick and slip, and an EV3 takes too few edges from it to know its speed.
    private const int SlowestOrder = 4;

    // A motor is stalled once it has ignored this much ordered travel for this long. A gentle start takes half a second.
    private const double StallDegrees = 90, StallSeconds = 1, Backlash = 3;

    // Seconds. Over less, whole degrees give too coarse a speed.
    private const double SpeedWindow = 0.06;

    private readonly Encoder encoder = new();
    private readonly Crawl crawl = new();
    private readonly int sign = reversed ? -1 : 1;
    private double remainder, ordered, earlierOrder, stuckAt, ignoredDegrees, ignoredSeconds;

    public string Name => $"{name} on port {(char)('A' + port)}";

    public int Port => port;

    /// <summary>The fastest that it can be relied on to turn, in degrees a second.</summary>
    public double TopSpeed => Math.Min(TopOrder, motor.FastestOrder()) * motor.DegreesPerSecond();

    /// <summary>The slowest that it turns smoothly, in degrees a second.</summary>
    public double SlowestSpeed => SlowestOrder * motor.DegreesPerSecond();

    /// <summary>Degrees a second, measured over the last cycle or two.</summary>
    public double Speed { get; private set; }

    /// <summary>Degrees since connection.</summary>
    public double Position => sign * encoder.Position + 0.0;

    public Hold Hold { get; } = new();

    /// <summary>Whether its last order was to turn.</summary>
    public bool IsDriven => ordered != 0;

    /// <summary>Whether its brick is an NXT, which has no timed moves, and gives a stuck motor more power only slowly.</summary>
    public bool IsOnNxt => motor == Device.Undetectable;

    /// <summary>Whether it is called stalled only once it has had all the power that it will get, which an arm may need.</summary>
    public bool WaitsForFullPower { get; init; }

    public bool IsStalled =>
        ignoredDegrees > StallDegrees && ignoredSeconds > StallSeconds + (WaitsForFullPower && IsOnNxt ? NxtSpeedLoop.PushingTime : 0);

    /// <summary>How often it has stalled since it last turned.</summary>
    public int Stalls { get; private set; }

    /// <summary>The brick's order for a speed. What rounding loses is added to the next, so that it is right on average.</summary>
    public int Order(double degreesPerSecond)
    {
        double shaped = crawl.Shape(degreesPerSecond, SlowestSpeed) / motor.DegreesPerSecond();
        double wanted = shaped == 0 ? 0 : Math.Clamp(shaped + remainder, -motor.FastestOrder(), motor.FastestOrder());
        int order = (int)Math.Round(wanted);
        remainder = wanted - order;
        if (order != 0)
        {
            Hold.Release(Speed);
        }

        return Note(order);
    }

    /// <summary>The same, with word of the load that the last hold showed.</summary>
    public MotorOrder OrderUnderLoad(double degreesPerSecond) => new(Order(degreesPerSecond), Sag: sign * Hold.Sag);

    /// <summary>The brick's order to turn for some seconds, and then brake by itself.</summary>
    public MotorOrder Pulse(double degreesPerSecond, double seconds)
    {
        Hold.Release(Speed, byPulse: true);
        return new MotorOrder(Note((int)Math.Round(degreesPerSecond / motor.DegreesPerSecond())), seconds);
    }

    /// <summary>The brick's order to coast.</summary>
    public MotorOrder Coast()
    {
        Order(0);
        Hold.Release(Speed);
        return default;
    }

    /// <summary>Takes the count from a snapshot, and says whether it is believed.</summary>
    public bool Update(Snapshot snapshot, double seconds)
    {
        double before = Position;
        if (!encoder.Update(snapshot.Counts[port], seconds, sign * earlierOrder))
        {
            return false;
        }

        crawl.Update(Position - before, seconds);
        Speed += (Position - before - Speed * seconds) / Math.Max(seconds, SpeedWindow);
        Hold.Update(snapshot.Holding[port], Position, Speed, seconds);
        if (Math.Abs(Position - stuckAt) > Backlash)
        {
            stuckAt = Position;
            Stalls = 0;
            ResetStallCheck();
        }
        else if (earlierOrder != 0)
        {
            // A long gap is the link's fault, not the motor's.
            double driven = Math.Min(seconds, 0.25);
            ignoredDegrees += Math.Abs(earlierOrder) * driven;
            ignoredSeconds += driven;
        }

        return true;
    }

    /// <summary>Counts a stall, and gives the motor a fresh chance.</summary>
    public void Retry()
    {
        Stalls++;
        ResetStallCheck();
    }

    public void ResetStallCheck() => ignoredDegrees = ignoredSeconds = 0;

    private int Note(int order)
    {
        (earlierOrder, ordered) = (ordered, order * motor.DegreesPerSecond());
        return sign * order;
    }
}
