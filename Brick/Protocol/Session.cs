namespace MindstormsNav.Brick;

/// <summary>A connection to a brick that outlasts faults of its link. One thread uses it at a time.</summary>
internal sealed class Session : IDisposable
{
    /// <summary>Seconds for which a fault may last before the session gives up.</summary>
    public const double Patience = 20;

    // Bluetooth can stall for 10 s and then carry on, so silence alone is no reason to hang up sooner.
    private const double SilenceBeforeReopening = 11;

    // Bluetooth gives up connecting after 10 s. If an attempt takes longer and opens nothing, the host was asleep, not trying.
    private const double LongestAttempt = 12;

    // By now the brick has stopped by itself, and the order is out of date.
    private const double OrderLifetime = 0.5;

    // A brick's sensors have nothing new sooner than this.
    private const double ShortestCycle = 0.02;
    private const double BrakingTime = 0.3, ReopeningInterval = 0.5;

    private static readonly MotorOrder[] Standstill = [0, 0, 0, 0];
    private readonly BrickKind kind;
    private readonly Func<ILink> open;
    private readonly TimeProvider clock;
    private readonly Action<string> warn;
    private readonly Identity identity;
    private Channel? channel;
    private IBrick? brick;
    private Wiring wiring = Wiring.None;
    private long exchangedAt;
    private int timesOpened;
    private bool driven;

    /// <exception cref="BrickException">The link will not open, or no brick of this kind answers.</exception>
    public Session(BrickKind kind, Func<ILink> open, TimeProvider clock, Action<string> warn, CancellationToken cancellation)
    {
        (this.kind, this.open, this.clock, this.warn) = (kind, open, clock, warn);
        try
        {
            Open(cancellation);
            Firmware = Ask(brick => brick.ReadFirmware());
            identity = Ask(brick => new Identity(kind, channel!, brick));
        }
        catch
        {
            Close();
            throw;
        }
    }

    /// <summary>The firmware's version; null if the brick would not say.</summary>
    public string? Firmware { get; }

    /// <summary>Seconds that the last successful exchange took.</summary>
    public double RoundTrip { get; private set; }

    /// <summary>Does something with the brick other than an exchange.</summary>
    /// <exception cref="BrickException">The link is down.</exception>
    public T Ask<T>(Func<IBrick, T> question)
    {
        try
        {
            return question(brick ?? throw new IOException("it is closed"));
        }
        catch (IOException failure)
        {
            throw LinkFailed(failure);
        }
    }

    /// <inheritdoc cref="Ask"/>
    public void Tell(Action<IBrick> order) => Ask(brick =>
    {
        order(brick);
        return true;
    });

    /// <summary>Chooses the ports of all later exchanges.</summary>
    public void SetUp(Wiring ports)
    {
        Tell(brick => brick.SetUp(ports));
        wiring = ports;
    }

    /// <inheritdoc cref="IBrick.SwitchSensors"/>
    public void SwitchSensors(Wiring ports)
    {
        Tell(brick => brick.SwitchSensors(ports));
        wiring = ports;
    }

    /// <summary>Sets the ports up again. If the link fails meanwhile, the next exchange reconnects.</summary>
    public void RepeatSetUp()
    {
        try
        {
            brick?.SetUp(wiring);
        }
        catch (IOException)
        {
            Close();
        }
    }

    /// <summary>Makes one exchange, however many attempts and reconnections it takes. After a long fault it orders a standstill.</summary>
    /// <exception cref="BrickException">The brick has not answered for <see cref="Patience"/> seconds, or another one has.</exception>
    public void Exchange(ReadOnlySpan<MotorOrder> orders, Snapshot snapshot, CancellationToken cancellation)
    {
        string cause = "the brick stopped answering";
        bool reopened = false, warned = false, slept = false;
        driven |= !orders.IsEmpty;
        for (double waited = 0; waited < Patience;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (waited >= 2 * OrderLifetime && !warned)
            {
                warn($"The link is down ({cause}), so the robot stops. Trying to reconnect for {Patience} s.");
                warned = true;
            }

            (long began, int openedBefore) = (clock.GetTimestamp(), timesOpened);
            try
            {
                bool reopens = brick is null || (waited > SilenceBeforeReopening && !reopened);
                if (reopens)
                {
                    Reopen(cancellation);
                    reopened = true;
                }

                // A serial port stays open whatever becomes of its far end, so a long silence may end with another brick too.
                if ((reopens || !warned || identity.Confirm(channel!, brick!))
                    && TryExchange(waited < OrderLifetime ? orders : Standstill.AsSpan(0, orders.Length), snapshot))
                {
                    if (warned)
                    {
                        warn("The link is back.");
                    }

                    return;
                }
            }
            catch (BrickException other) when (other.Trouble == Trouble.WrongBrick)
            {
                Close();
                throw new BrickException(Trouble.WrongBrick, $"Lost the link to the {kind.Name()}, and another brick answers in its place. "
                    + "That one is not driven, and your motors stop by themselves. Check the cable or the address, and start again.");
            }
            catch (Exception failure) when (failure is IOException or BrickException)
            {
                cause = brick is not null && failure is IOException ? failure.Message.TrimEnd('.') : cause;
                Close();
            }

            double took = clock.GetElapsedTime(began).TotalSeconds;
            waited += took;
            if (took > LongestAttempt && timesOpened == openedBefore && !slept)
            {
                // The wait starts again, with the link known to be down. Only once, or a port that is always this slow would never end it.
                (waited, reopened, slept) = (2 * OrderLifetime, false, true);
            }
        }

        Close();
        throw new BrickException(Trouble.Silent, $"Lost the link to the {kind.Name()} ({cause}), and could not reconnect in {Patience} s. "
            + "Its motors stop by themselves. Check its battery, and the cable or the distance; then try 'mnav doctor'.");
    }

    /// <summary>Brakes, as far as the link allows. It never throws.</summary>
    public void Stop() => Halt(brake: true, after: 0);

    /// <summary>Stops the motors, then lets them go, since a braked motor draws current for ever.</summary>
    public void Dispose()
    {
        if (driven && Halt(brake: true, after: 0))
        {
            Halt(brake: false, after: BrakingTime);
        }

        Close();
    }

    private static BrickException LinkFailed(IOException failure) => new(
        Trouble.Silent, $"The link to the brick failed ({failure.Message.TrimEnd('.')}). Check that it is on, and try again.", failure);

    private bool TryExchange(ReadOnlySpan<MotorOrder> orders, Snapshot snapshot)
    {
        channel!.Idle(exchangedAt, ShortestCycle);
        exchangedAt = clock.GetTimestamp();
        bool answered = brick!.TryExchange(orders, snapshot);
        RoundTrip = clock.GetElapsedTime(exchangedAt).TotalSeconds;
        return answered;
    }

    /// <summary>A stop can be lost on the way like any other frame, so it is repeated until the brick confirms it.</summary>
    private bool Halt(bool brake, double after)
    {
        try
        {
            channel?.Idle(after);
            long began = clock.GetTimestamp();
            for (int attempt = 0; attempt < 4 && brick is not null && clock.GetElapsedTime(began).TotalSeconds < 2; attempt++)
            {
                if (brick.TryStop(brake))
                {
                    return true;
                }
            }
        }
        catch (IOException)
        {
            Close();
        }

        return false;
    }

    private void Open(CancellationToken cancellation)
    {
        try
        {
            channel = new Channel(open(), clock);
            Greeting.Expect(kind, channel, cancellation);
            brick = kind == BrickKind.Ev3 ? new Ev3Brick(channel) : new NxtBrick(channel);
            (exchangedAt, timesOpened) = (clock.GetTimestamp(), timesOpened + 1);
        }
        catch (IOException failure)
        {
            throw LinkFailed(failure);
        }
    }

    private void Reopen(CancellationToken cancellation)
    {
        Close();
        Task.Delay(TimeSpan.FromSeconds(ReopeningInterval), clock, cancellation).GetAwaiter().GetResult();
        try
        {
            Open(cancellation);
            if (!identity.Confirm(channel!, brick!))
            {
                throw new BrickException(Trouble.Silent, "The brick does not say which it is.");
            }
        }
        catch
        {
            // It may be a neighbour's brick, which must get no order, not even a stop.
            Close();
            throw;
        }

        SetUp(wiring);
    }

    private void Close()
    {
        channel?.Link.Dispose();
        (channel, brick) = (null, null);
    }
}
