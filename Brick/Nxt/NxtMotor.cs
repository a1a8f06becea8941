namespace MindstormsNav.Brick;

/// <summary>
/// Gives one NXT motor orders that expire. The NXT has no timed move, so each order may turn the motor at most as far as it would in
/// <see cref="Lifetime"/>. A blocked motor never gets that far, and keeps its last power if the link is lost.
/// </summary>
internal sealed class NxtMotor
{
    /// <summary>Seconds: over two Bluetooth cycles.</summary>
    private const double Lifetime = 0.3;

    // In degrees. A fast wheel gets less time, because it coasts for longer once its order has expired.
    private const int LeastAllowance = 4, MostAllowance = 95;

    /// <summary>Degrees a second. The firmware's hold would throw a faster wheel back, so that is first slowed by shorting it.</summary>
    private const double FastestToHold = 70;

    /// <summary>Per cent of power for each degree of sag. The hold gives 2, but a motor comes to rest a little too low.</summary>
    private const double HoldGain = 1.8;

    private readonly NxtLine line;
    private readonly NxtSpeedLoop loop;
    private readonly bool replacesLimit;
    private bool isHolding;

    /// <summary>Finds out which kind of order the brick honours, without moving the motor.</summary>
    public NxtMotor(NxtLine line, int port, double batteryVolts)
    {
        this.line = line;
        Port = port;
        loop = new NxtSpeedLoop(line.Channel.Clock, batteryVolts);
        replacesLimit = HonoursIoMap() || HonoursIoMap();
    }

    public int Port { get; }

    /// <summary>Whether it is still too fast to be held.</summary>
    public bool IsFast => Math.Abs(loop.ExpectedSpeed) > FastestToHold;

    /// <summary>Adds an order to the burst.</summary>
    public void Order(MotorOrder order)
    {
        int? speed = order.Speed;
        double degreesPerSecond = (speed ?? 0) * Device.Undetectable.DegreesPerSecond();
        int power = loop.PowerFor(degreesPerSecond, HoldGain * order.Sag);
        if (speed == 0 && isHolding)
        {
            // Each hold takes the present position as the one to keep, so a repeated one would creep.
            return;
        }

        isHolding = false;
        if (speed is null or 0)
        {
            line.Add((speed is null ? NxtTelegram.Coast(Port) : IsFast ? NxtTelegram.Run(Port, 0, 0) : NxtTelegram.Hold(Port)).Silently());
            return;
        }

        int allowance = Math.Clamp((int)(Math.Abs(degreesPerSecond) * Lifetime), LeastAllowance, MostAllowance);
        if (replacesLimit)
        {
            line.Add(NxtTelegram.RunAfresh(Port, power, allowance).Silently());
            return;
        }

        // Plain limits add up, but an order with no limit drags their sum to where the motor is. One per cent turns no motor,
        // so that is safe even if the next telegram is lost.
        line.Add(NxtTelegram.Run(Port, Math.Sign(power), limit: 0).Silently());
        line.Add(NxtTelegram.Run(Port, power, allowance).Silently());
    }

    /// <summary>Takes what the brick said after the last order.</summary>
    public void Observe(Snapshot snapshot)
    {
        loop.Observe(snapshot.Counts[Port], snapshot.AskedAt);
        isHolding = snapshot.Holding[Port];
    }

    /// <summary>Notes that the last order may have been lost.</summary>
    public void Forget() => loop.Forget();

    /// <summary>Holds the motor or lets it go, and says whether the brick confirmed it.</summary>
    public bool TryStop(bool brake)
    {
        bool confirmed = (brake && isHolding)
            || NxtReply.Succeeded(line.Ask(brake ? NxtTelegram.Hold(Port) : NxtTelegram.Coast(Port), attempts: 1));
        isHolding = brake && confirmed;
        return confirmed;
    }

    /// <summary>Writes a standstill into the IO map, and sees whether the firmware took it up and cleared its flags.</summary>
    private bool HonoursIoMap()
    {
        const int Flags = 18;
        line.Ask(NxtTelegram.Coast(Port));
        if (!NxtReply.Succeeded(line.Ask(NxtTelegram.RunAfresh(Port, 0, 0), attempts: 1)))
        {
            return false;
        }

        line.Channel.Idle(0.005);
        bool honoured = line.Ask(NxtTelegram.ReadMotor(Port)) is [_, _, 0, _, _, NxtTelegram.OnAndBrake, ..]
            && line.Ask(NxtTelegram.ReadOutputs(NxtTelegram.OutputRecord * Port + Flags, 1)) is not [_, _, 0, .., 0x0F];
        line.Ask(NxtTelegram.Coast(Port));
        return honoured;
    }
}
