using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>
/// The working part of the direct API. Orders expire on the brick, so something must repeat them: every call does, and between
/// calls a background thread, which dies with the program.
/// </summary>
internal sealed class Rig : IDisposable
{
    // Seconds for which a sensor in a new mode may give an old value, and within which it must give one. The slowest takes 1.1.
    private const double SensorStart = 0.1, LongestSensorStart = 2;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(20);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing;
    private readonly Session session;
    private readonly BrickClock clock;
    private readonly Snapshot snapshot = new();
    private readonly MotorJob[] jobs;
    private Wiring wiring;
    private Ports ports;
    private BrickException? failure, stall;
    private bool disposed;

    public Rig(Session session, TimeProvider time, CancellationToken cancellation)
    {
        this.session = session;
        clock = new BrickClock(time);
        ports = session.Ask(brick => brick.ReadPorts(Wiring.None));
        wiring = new Wiring([.. Enumerable.Range(0, ports.Motors.Length).Where(port => ports.Motors[port].MayBeMotor())], []);
        jobs = [.. wiring.Motors.Select(port => new MotorJob(port, ports.Motors[port]))];
        session.SetUp(wiring);
        closing = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Exchange();
    }

    public double Time => clock.Time;

    public void StartHeartbeat() => new Thread(Beat) { IsBackground = true, Name = "Brick heartbeat" }.Start();

    /// <summary>Gives motors their speeds, from -100 to 100, in one exchange. Zero brakes, and null coasts.</summary>
    public void Drive(params (int Port, double? Speed)[] orders)
    {
        lock (gate)
        {
            MotorJob[] ordered = [.. orders.Select(order => JobOf(order.Port))];
            if (orders.Any(order => order.Speed is not (null or 0)))
            {
                ReportStall();
            }

            // Motors that are ordered together are slowed together, so that a curve keeps its shape.
            double excess = orders.Select(order => Math.Abs(order.Speed ?? 0) / ports.Motors[order.Port].FastestOrder()).Append(1).Max();
            foreach ((MotorJob job, (_, double? speed)) in ordered.Zip(orders))
            {
                job.Run(speed / excess);
            }

            Exchange();
        }
    }

    /// <summary>Turns motors to a <see cref="Position"/> each, and brakes them there.</summary>
    public void TurnTo(double speed, double slack, params (int Port, double Degrees)[] moves)
    {
        MotorJob[] turning = [.. moves.Select(move => JobOf(move.Port))];
        lock (gate)
        {
            ReportStall();

            // Wheels must start together, so neither waits for its own hold to settle.
            Array.ForEach(moves, move => JobOf(move.Port).TurnTo(move.Degrees, speed, slack, atOnce: moves.Length > 1));
        }

        while (turning.Any(job => job.IsTurning))
        {
            Exchange();
        }

        ReportStall();

        // Another thread's call may have been the one that heard why the motors were stopped.
        if (Array.Find(turning, job => job.Failure is not null)?.Failure is BrickException why)
        {
            throw new BrickException(why.Message, why);
        }
    }

    /// <summary>Degrees that a motor has turned since connection.</summary>
    public double Position(int port)
    {
        lock (gate)
        {
            Exchange();
            return JobOf(port).Axle.Position;
        }
    }

    /// <summary>Reads a sensor in the first of some modes that it offers.</summary>
    public (SensorMode Mode, float[] Values) Read(int port, string wanted, params SensorMode[] modes)
    {
        lock (gate)
        {
            if (!modes.Any(mode => ports.Sensors[port].Offers(mode)))
            {
                ports = ports with { Sensors = Ask(brick => brick.ReadPorts(Wiring.None)).Sensors };
            }

            SensorMode mode = modes.Where(mode => ports.Sensors[port].Offers(mode)).Cast<SensorMode?>().FirstOrDefault()
                ?? throw new BrickException(
                    $"Port {port + 1} needs {wanted} for this, but the brick finds: {ports.Sensors[port].Describe()}.");
            Use(new SensorInput(port, mode));
            Exchange();
            for (double began = clock.TimeInTouch; !SensorValues.IsPossible(mode, snapshot.Values(port)[0]); Exchange())
            {
                if (clock.TimeInTouch - began > LongestSensorStart)
                {
                    var silent = new BrickException($"Port {port + 1} gives no reading. Check that {wanted} is plugged in firmly.");
                    StopMoving(silent);
                    throw silent;
                }
            }

            return (mode, snapshot.Values(port).ToArray());
        }
    }

    public void Wait(double seconds)
    {
        for (double began = Exchange(); Exchange() - began < seconds;)
        {
            // Each exchange takes its time, and renews the orders.
        }
    }

    public T Ask<T>(Func<IBrick, T> question)
    {
        lock (gate)
        {
            Exchange();
            return session.Ask(question);
        }
    }

    public void Tell(Action<IBrick> order)
    {
        lock (gate)
        {
            Exchange();
            session.Tell(order);
        }
    }

    public void Dispose()
    {
        // Cancelling first ends any attempt to reconnect that holds the lock.
        if (!Interlocked.Exchange(ref disposed, true))
        {
            closing.Cancel();
            lock (gate)
            {
                session.Dispose();
                closing.Dispose();
            }
        }
    }

    private MotorJob JobOf(int port) => Array.Find(jobs, job => job.Axle.Port == port)
        ?? throw new BrickException($"There is no motor on port {(char)('A' + port)}. Plug one in before the program starts.");

    private void Use(SensorInput input)
    {
        if (!wiring.Inputs.Contains(input))
        {
            Wiring wider = wiring with { Inputs = [.. wiring.Inputs.Where(other => other.Port != input.Port), input] };
            session.SwitchSensors(wider);
            wiring = wider;
            Wait(SensorStart);
        }
    }

    /// <summary>An exchange for the program, which hears of any trouble. Returns the time, in seconds since connection.</summary>
    private double Exchange()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(disposed, typeof(LegoBrick));
            if (failure is not null)
            {
                throw new BrickException(failure.Message, failure);
            }

            Renew();
            ReportStall();
            return clock.Time;
        }
    }

    private void Renew()
    {
        session.Exchange([.. jobs.Select(job => job.Order(clock.Cycle))], snapshot, closing.Token);
        double seconds = clock.Advance(snapshot);
        Array.ForEach(jobs, job => job.Axle.Update(snapshot, seconds));
        if (Array.Find(jobs, job => job.Axle.IsStalled) is MotorJob stalled)
        {
            stall ??= new BrickException(
                $"The {stalled.Axle.Name} does not turn, so all motors were stopped. Free it, and check its cable and the battery.");
            StopMoving(stall);
        }
    }

    private void StopMoving(BrickException why)
    {
        Array.ForEach(jobs, job => job.Stop(why));
        Renew();
    }

    /// <summary>A stall is reported once, at the program's next call. The brick can then be used again.</summary>
    private void ReportStall()
    {
        if (Interlocked.Exchange(ref stall, null) is BrickException found)
        {
            throw found;
        }
    }

    private void Beat()
    {
        try
        {
            for (double seen = -1; !disposed; Thread.Sleep(Heartbeat))
            {
                lock (gate)
                {
                    if (clock.Time == seen && !disposed)
                    {
                        Renew();
                    }

                    seen = clock.Time;
                }
            }
        }
        catch (BrickException lost)
        {
            // The program hears of it at its next call.
            failure = lost;
        }
        catch (OperationCanceledException)
        {
            // The program has finished with the brick.
        }
    }
}
