namespace MindstormsNav.Brick;

/// <summary>
/// Gives one EV3 motor orders that expire. The firmware has no watchdog, so the motor runs on a timed move. Each timed move restarts
/// the 99 ms after which the firmware notices a stopped wheel, so between renewals only the speed is changed.
/// </summary>
internal sealed class Ev3Motor(int port, TimeProvider clock)
{
    /// <summary>
    /// Milliseconds: enough for the renewal interval, the slowest usual Bluetooth round trip, and the slowing at the end.
    /// </summary>
    private const int Lifetime = 400;

    /// <summary>Seconds: the firmware's 99 ms, and the jitter of Bluetooth.</summary>
    private const double RenewalInterval = 0.15;

    private int? lastSpeed;
    private bool isKnown, wasInLastFrame;
    private long renewedAt;
    private double pulseSeconds;

    /// <summary>Whether the last frame leaves the motor held.</summary>
    public bool IsHolding { get; private set; }

    /// <summary>Adds whatever the brick must be told for this order, which may be nothing.</summary>
    public void Order(Ev3Command command, MotorOrder order)
    {
        (int? speed, int length) = (order.Speed, command.Length);
        double age = clock.GetElapsedTime(renewedAt).TotalSeconds;
        bool isNew = !isKnown || speed != lastSpeed;
        if (speed is null or 0)
        {
            // Each brake takes the present position as the one to hold, so a repeated brake would hold nothing.
            if (isNew)
            {
                command.Stop(port, brake: speed == 0);
            }
        }
        else if (!isKnown || speed * (lastSpeed ?? 0) <= 0 || age >= RenewalInterval || order.PulseSeconds > 0)
        {
            (renewedAt, pulseSeconds) = (clock.GetTimestamp(), order.PulseSeconds);
            command.RunFor(port, speed.Value, pulseSeconds > 0 ? Math.Min((int)(1000 * pulseSeconds), Lifetime) : Lifetime);
        }
        else if (isNew)
        {
            command.ChangeSpeed(port, speed.Value);
        }

        IsHolding = speed == 0 && age >= pulseSeconds;
        (lastSpeed, isKnown, wasInLastFrame) = (order.PulseSeconds > 0 ? 0 : speed, true, command.Length > length);
    }

    /// <summary>Notes that the last frame was not confirmed, so that the next order is sent in full. An older hold stands.</summary>
    public void Forget()
    {
        bool hasOlderHold = lastSpeed == 0 && !wasInLastFrame;
        isKnown = isKnown && hasOlderHold;
    }
}
