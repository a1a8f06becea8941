using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>
/// Turns a motor to an angle by orders that expire on the brick, which its own moves by degrees never do. It approaches, brakes past the
/// target by as much as the hold sags, lets the motor settle, and tries again if it missed. Each miss widens the tolerance, so it ends.
/// </summary>
/// <remarks>On a slow link a motor jumps over a near target between two counts. So an EV3 covers a short way in one timed pulse.</remarks>
internal sealed class Servo(Axle axle)
{
    /// <summary>Seconds until a motor has mostly followed an order.</summary>
    private const double MotorLag = 0.1;

    // In degrees. Gears have 1.5 of play, so nearer is no better; and on a slow link the motor turns 2.5 between two counts.
    private const double FinestTolerance = 1.5, CoarsestTolerance = 2.5, WideningPerApproach = 0.5, WideningPerPulse = 0.25;

    /// <summary>The share of the distance that is covered in one delay. Under a half, it does not overshoot.</summary>
    private const double Gain = 0.4;

    // A pulse's degrees a second, its longest travel, and the degrees that it usually loses in starting. Tuned on the simulator.
    private const double PulseSpeed = 200, LongestPulse = 25, UsualLoss = 10;

    /// <summary>Degrees. A motor that loses this much more than usual may be blocked, which only an approach shows.</summary>
    private const double LargestExtraLoss = 15;

    /// <summary>Degrees. The next approach in that direction allows for half of a miss up to this; a larger one was a surprise.</summary>
    private const double LargestUsualMiss = 15;

    // By the direction of an attempt, 1 or -1, since a load makes the two differ.
    private readonly Dictionary<int, double> extraLoss = new() { [1] = 0, [-1] = 0 }, usualMiss = new() { [1] = 0, [-1] = 0 };
    private double topSpeed, slack, widening, pastTarget;
    private int direction, lastDirection;
    private bool wasPulse, startsAtOnce;

    /// <summary>The position to turn to, in degrees.</summary>
    public double Target { get; private set; }

    /// <summary>Whether the motor has come to rest near enough.</summary>
    public bool HasArrived { get; private set; }

    private bool IsFirstAttempt => widening == 0;

    /// <summary>Degrees to where the brake must take hold.</summary>
    private double Remaining => Target + pastTarget - axle.Position;

    /// <summary>Starts a turn.</summary>
    /// <param name="position">Degrees.</param>
    /// <param name="degreesPerSecond">The top speed.</param>
    /// <param name="slack">Degrees by which it may miss, beyond what is unavoidable.</param>
    /// <param name="atOnce">Whether it starts without first settling in its hold, which would show its load.</param>
    public void Start(double position, double degreesPerSecond, double slack = 0, bool atOnce = false)
    {
        (Target, topSpeed, this.slack, startsAtOnce) = (position, degreesPerSecond, slack, atOnce);
        (widening, direction, lastDirection, usualMiss[1], usualMiss[-1], HasArrived) = (0, 0, 0, 0, 0, false);
    }

    /// <summary>The next order, for a cycle of some seconds.</summary>
    public MotorOrder Order(double cycle)
    {
        HasArrived = false;

        // A brake ordered now takes hold a cycle after this count was read. Half a cycle later, the next would be no nearer.
        if (direction != 0 && direction * (Remaining - axle.Speed * 1.5 * cycle) <= 0.5)
        {
            (direction, widening) = (0, widening + WideningPerApproach);
            axle.ResetStallCheck();
        }
        else if (direction == 0 && (axle.Hold.IsSettled || (IsFirstAttempt && (axle.IsDriven || startsAtOnce))))
        {
            // A motor that is not under way is first left to settle in its hold, since that shows its load.
            return NextAttempt(cycle);
        }

        return Approach(cycle);
    }

    private MotorOrder NextAttempt(double cycle)
    {
        double miss = Target - axle.Position;
        if (lastDirection != 0)
        {
            extraLoss[lastDirection] += wasPulse ? lastDirection * miss : 0;
            usualMiss[lastDirection] += !wasPulse && Math.Abs(miss) < LargestUsualMiss ? miss / 2 : 0;
        }

        (lastDirection, wasPulse, pastTarget) = (0, false, axle.Hold.Sag);
        double step = axle.SlowestSpeed * cycle;
        if (Math.Abs(miss) <= Math.Clamp(step, FinestTolerance, CoarsestTolerance) + widening + slack)
        {
            HasArrived = axle.Hold.IsSettled;
            return axle.Order(0);
        }

        lastDirection = Remaining < 0 ? -1 : 1;
        bool mayPulse = !axle.IsOnNxt && step > FinestTolerance && (!IsFirstAttempt || topSpeed >= PulseSpeed / 2);
        if (Math.Abs(extraLoss[lastDirection]) > LargestExtraLoss)
        {
            extraLoss[lastDirection] = 0;
        }
        else if (mayPulse && axle.Hold.IsSettled && Math.Abs(Remaining) <= LongestPulse)
        {
            (wasPulse, widening) = (true, widening + WideningPerPulse);
            double degrees = Math.Max(Math.Abs(Remaining) + UsualLoss + extraLoss[lastDirection], 1);
            return axle.Pulse(lastDirection * PulseSpeed, degrees / PulseSpeed);
        }

        (direction, pastTarget) = (lastDirection, pastTarget + usualMiss[lastDirection]);
        return Approach(cycle);
    }

    private MotorOrder Approach(double cycle)
    {
        double speed = Math.Max(Gain * Math.Abs(Remaining) / (MotorLag + 1.5 * cycle), axle.SlowestSpeed);
        return axle.OrderUnderLoad(direction * Math.Min(speed, topSpeed));
    }
}
