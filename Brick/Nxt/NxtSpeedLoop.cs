namespace MindstormsNav.Brick;

/// <summary>
/// Chooses the power that gives an NXT motor a speed. The firmware's own regulator repays every degree that a wheel has lost, so it
/// overshoots each start and lunges after a snag. This one orders the power that the speed needs, and learns what friction adds.
/// </summary>
/// <param name="clock">The host's clock.</param>
/// <param name="batteryVolts">The battery's voltage.</param>
internal sealed class NxtSpeedLoop(TimeProvider clock, double batteryVolts)
{
    // Powers are in per cent, and speeds in degrees a second. A free motor makes 1,020 at 9 V.
    private readonly double speedPerPower = 1.13 * batteryVolts;

    // Seconds in which a motor covers 63 % of a change of speed, and the power that friction takes: both the middle of their range.
    private const double Lag = 0.085, UsualFriction = 7;

    // Seconds over which a speed is measured. Whole degrees say too little about a shorter time, and a longer one is a fault of the link.
    private const double ShortestWindow = 0.1, LongestWindow = 0.5;

    // The share of a speed error that is mended each second, tuned on the simulator to be stable over Bluetooth.
    private const double LearningRate = 2;

    // The largest error that is learned from, as a speed and as a share of the order. More than this is a snag, not friction.
    private const double LargestError = 40, LargestErrorShare = 0.15;

    /// <summary>Seconds until a stuck motor has all the power that it will get.</summary>
    public const double PushingTime = LargestPush / PushPerSecond;

    // A wheel that makes under this share of its speed is stuck, and gets more power each second, up to a limit.
    private const double StuckShare = 0.25, PushPerSecond = 12, LargestPush = 30;

    private const double LeastFriction = -10, MostFriction = 45, LeastTrueFriction = 3, MostTrueFriction = 15;

    // A smaller change of load is left for the learning of friction to take up.
    private const double LeastLoad = 6;

    // A motor that bears its load may still rise at this speed in the play of its gears, or stick for these seconds. Tuned.
    private const double LeastRise = 30, LongestSticking = 0.5;

    private double? frictionForwards, frictionBackwards;
    private double wanted, expectedTravel, load, push, remainder;
    private bool isLoadGone;
    private long predictedAt = clock.GetTimestamp();
    private (long At, int Count)? window;

    /// <summary>The speed that the motor should have by now, to judge by its orders.</summary>
    public double ExpectedSpeed { get; private set; }

    private double Friction
    {
        get => (wanted > 0 ? frictionForwards : frictionBackwards) ?? Reversed(frictionForwards ?? frictionBackwards ?? UsualFriction);
        set => (wanted > 0 ? ref frictionForwards : ref frictionBackwards) = Math.Clamp(value, LeastFriction, MostFriction);
    }

    /// <summary>The power to send now for a speed. It is never zero, since the tacho limit goes by its sign.</summary>
    /// <param name="speed">The speed.</param>
    /// <param name="holdingPower">The power that bears the motor's load. To lower a load slowly, the power opposes the speed.</param>
    public int PowerFor(double speed, double holdingPower)
    {
        Predict(clock.GetTimestamp());
        if (speed * wanted <= 0)
        {
            Forget();
            (push, isLoadGone) = (0, false);
        }

        holdingPower = isLoadGone ? 0 : holdingPower;
        if (speed != 0 && Math.Abs(holdingPower - load) >= LeastLoad)
        {
            // What was learned as friction was partly another load.
            (load, frictionForwards, frictionBackwards) = (holdingPower, null, null);
        }

        wanted = speed;
        double lift = Math.Sign(speed) * load;
        double exact = Math.Clamp(Math.Abs(speed) / speedPerPower + Friction + lift + push + remainder, 1 + Math.Min(0, lift), 100);
        int power = Math.Round(exact) == 0 ? 1 : (int)Math.Round(exact);
        remainder = exact - power;
        return Math.Sign(speed) * power;
    }

    /// <summary>Takes the motor's count, and the host's timestamp at which it was asked for.</summary>
    public void Observe(int count, long askedAt)
    {
        Predict(askedAt);
        if (window is var (at, before))
        {
            double seconds = clock.GetElapsedTime(at, askedAt).TotalSeconds;
            if (seconds < ShortestWindow)
            {
                return;
            }

            if (seconds < LongestWindow)
            {
                Learn(Math.Sign(wanted) * expectedTravel / seconds, Math.Sign(wanted) * ((double)count - before) / seconds, seconds);
            }
        }

        window = (askedAt, count);
        expectedTravel = 0;
    }

    /// <summary>Notes that the motor may not have had its orders, so that nothing is learned from its travel meanwhile.</summary>
    public void Forget() => window = null;

    /// <summary>A guess from the friction the other way. What lies beyond true friction is a load, whose sign changes.</summary>
    private static double Reversed(double friction) => 2 * Math.Clamp(friction, LeastTrueFriction, MostTrueFriction) - friction;

    private void Learn(double expected, double measured, double seconds)
    {
        if (expected <= 0)
        {
            return;
        }

        // A motor that rises or sticks when it should sink has lost its load, as when an arm has set a thing down.
        isLoadGone |= wanted * load < 0 && (measured < -LeastRise || push > LongestSticking * PushPerSecond);
        double largest = LargestError + LargestErrorShare * expected;
        if (measured < StuckShare * expected)
        {
            // A blocked motor gets only this slow push, so it does not jump when it is freed, nor run hot if the link dies.
            push = Math.Min(push + PushPerSecond * seconds, LargestPush);
            return;
        }

        // Half of the push is put down to friction, and half to whatever held the wheel.
        Friction += push / 2 + Math.Min(LearningRate * seconds, 0.5) * Math.Clamp(expected - measured, -largest, largest) / speedPerPower;
        push = 0;
    }

    private void Predict(long now)
    {
        double seconds = Math.Max(0, clock.GetElapsedTime(predictedAt, now).TotalSeconds);
        double change = (wanted - ExpectedSpeed) * (1 - Math.Exp(-seconds / Lag));
        expectedTravel += wanted * seconds - change * Lag;
        ExpectedSpeed += change;
        predictedAt = Math.Max(predictedAt, now);
    }
}
