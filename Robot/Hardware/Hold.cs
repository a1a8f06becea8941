namespace MindstormsNav;

/// <summary>Watches a brick hold a braked motor. Both bricks pull back in proportion to the error, so a steady load makes it sag.</summary>
internal sealed class Hold
{
    /// <summary>Seconds for which a motor must stay within a degree to be at rest: two steps of an NXT's regulator.</summary>
    private const double Settling = 0.22;

    /// <summary>Seconds after which a motor is taken as it is, even if it swings or the brick reports no hold. Chosen.</summary>
    private const double LongestSettling = 1.5;

    // With no load, a motor may roll on by these degrees after a brake, or be thrown back if it had these degrees a second.
    // Both are tuned on the simulator.
    private const double Overrun = 4, ReboundSpeed = 80;

    /// <summary>Degrees at which an EV3's hold pulls at full power. A motor that is further off is being forced, not loaded.</summary>
    private const double LargestSag = 25;

    private double? heldAt;
    private double drivenSpeed, brakedSpeed, stillAt, stillFor, brakedFor;
    private bool isOn, keepsSag;

    public bool IsSettled => stillFor >= Settling || brakedFor >= LongestSettling;

    /// <summary>Degrees by which a load pulled the motor backwards when it was last at rest in a hold.</summary>
    public double Sag { get; private set; }

    /// <summary>Notes that the motor is being driven, or let go.</summary>
    /// <param name="speed">Its degrees a second.</param>
    /// <param name="byPulse">Whether the brick will brake by itself. It does not say where, so the known sag stands.</param>
    public void Release(double speed, bool byPulse = false) =>
        (drivenSpeed, heldAt, keepsSag, stillFor, brakedFor, isOn) = (speed, null, byPulse, 0, 0, false);

    /// <summary>Takes what the brick said after an order. It reads the count just after it takes a brake.</summary>
    public void Update(bool isHolding, double position, double speed, double seconds)
    {
        bool stayed = isOn && isHolding;
        (isOn, brakedFor) = (isHolding, brakedFor + Math.Min(seconds, Settling));
        (stillAt, stillFor) = stayed && Math.Abs(position - stillAt) <= 1 ? (stillAt, stillFor + seconds) : (position, 0);
        if (heldAt is null && (keepsSag ? IsSettled : isOn))
        {
            // An NXT's motor is slowed before it is held, and is thrown back all the same.
            (heldAt, brakedSpeed) = keepsSag ? (position + Sag, 0) : (position, Math.MaxMagnitude(speed, drivenSpeed));
        }

        if (IsSettled && heldAt - position is double behind)
        {
            bool rolledOn = behind * brakedSpeed < 0 && Math.Abs(behind) <= Overrun;
            bool rebounded = behind * brakedSpeed > 0 && Math.Abs(brakedSpeed) > ReboundSpeed;
            Sag = rebounded ? Sag : rolledOn ? 0 : Math.Clamp(behind, -LargestSag, LargestSag);
        }
    }
}
