namespace MindstormsNav.Brick;

/// <summary>
/// Gives one NXT motor orders that expire. The NXT has no timed move, so each order may turn the motor at most as far as it would in
/// <see cref="Lifetime"/>. A blocked motor never gets that far, and stays powered if the link is lost.
/// </summary>
internal sealed class NxtMotor
{
    /// <summary>Seconds: nearly three Bluetooth cycles.</summary>
    private const double Lifetime = 0.35;

    // In degrees. A fast wheel gets less time, because it coasts for longer once its order has expired.
    private const int LeastAllowance = 12, MostAllowance = 140;

    private readonly NxtLine line;
    private readonly int port;
    private readonly bool replacesLimit, resetsLimit;

    // For plain commands: the count at which the brick will stop the motor, the power last sent, and the last sign of movement.
    private int? target;
    private int lastPower, lastCount;
    private long movedAt;

    /// <summary>Finds out which kind of order the brick honours, without moving the motor.</summary>
    public NxtMotor(NxtLine line, int port)
    {
        (this.line, this.port) = (line, port);
        replacesLimit = HonoursIoMap() || HonoursIoMap();
        resetsLimit = !replacesLimit && NxtReply.Succeeded(line.Ask(NxtTelegram.ResetLimit(port)));
    }

    /// <summary>Adds an order to the burst.</summary>
    /// <param name="speed">-100 to 100; zero brakes, and null lets it coast.</param>
    /// <param name="count">The motor's last known count, if it is recent.</param>
    public void Order(int? speed, int? count)
    {
        if (speed is not int power || power == 0)
        {
            line.Add((speed == 0 ? NxtTelegram.Brake(port) : NxtTelegram.Coast(port)).Silently());
            Forget();
            return;
        }

        int allowance =
            Math.Clamp((int)(Math.Abs(power) * Device.Undetectable.DegreesPerSecond() * Lifetime), LeastAllowance, MostAllowance);
        if (replacesLimit)
        {
            line.Add(NxtTelegram.RunAfresh(port, power, allowance).Silently());
        }
        else if (count is int known)
        {
            TopUp(power, allowance, known);
        }
    }

    /// <summary>Notes that the brick's target is no longer known, because a telegram may have been lost or the motor was stopped.</summary>
    public void Forget() => target = null;

    /// <summary>Writes a standstill into the IO map, and sees whether the firmware took it up and cleared its flags.</summary>
    private bool HonoursIoMap()
    {
        const int Flags = 18;
        line.Ask(NxtTelegram.Coast(port));
        if (!NxtReply.Succeeded(line.Ask(NxtTelegram.RunAfresh(port, 0, 0), attempts: 1)))
        {
            return false;
        }

        line.Channel.Idle(0.005);
        bool honoured = line.Ask(NxtTelegram.ReadMotor(port)) is [_, _, 0, _, _, 0x07, 0x01, ..]
            && line.Ask(NxtTelegram.ReadOutputs(NxtTelegram.OutputRecord * port + Flags, 1)) is not [_, _, 0, .., 0x0F];
        line.Ask(NxtTelegram.Coast(port));
        return honoured;
    }

    /// <summary>
    /// Plain limits add up, so only what the motor has used of its allowance is sent again, and never zero, which is unlimited.
    /// </summary>
    private void TopUp(int power, int allowance, int count)
    {
        TimeProvider clock = line.Channel.Clock;
        int direction = Math.Sign(power);
        (movedAt, lastCount) = (count == lastCount ? movedAt : clock.GetTimestamp(), count);
        long left = direction * ((long)(target ?? count) - count);
        if (left <= 0 || left > 2 * allowance || direction != Math.Sign(lastPower) || clock.GetElapsedTime(movedAt).TotalSeconds > 0.7)
        {
            // No limit drags the target to where the motor is. At zero power that is safe even if the next telegram is lost.
            line.Add(NxtTelegram.Brake(port).Silently());
            if (resetsLimit)
            {
                line.Add(NxtTelegram.ResetLimit(port).Silently());
            }

            (target, left, movedAt) = (count, 0, clock.GetTimestamp());
        }

        if (left < allowance || power != lastPower)
        {
            int topUp = (int)Math.Max(1, allowance - left);
            line.Add(NxtTelegram.Run(port, power, topUp).Silently());
            (target, lastPower) = (target + direction * topUp, power);
        }
    }
}
