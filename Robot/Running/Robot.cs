using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Localization;
using MindstormsNav.Navigation;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>
/// A connected robot, real or simulated, and its control cycle: exchange with the brick, localize, log, decide.
/// One thread uses it at a time. Disposing stops the motors and closes the log.
/// </summary>
public sealed class Robot : IDisposable
{
    /// <summary>Seconds that the robot stands after connecting, so that the gyro's drift can be measured.</summary>
    private const double GyroRest = 2;

    /// <summary>Seconds that it is given to roll to a stop before its final pose is taken.</summary>
    private const double Settling = 0.5;

    /// <summary>Seconds. A longer cycle is a stall, which must not pass for the usual delay. Chosen.</summary>
    private const double LongestUsualCycle = 0.3;

    /// <summary>About how many cycles the usual delay is averaged over. Chosen.</summary>
    private const int CyclesAveraged = 10;

    private readonly Connection connection;
    private readonly ReadingAges ages;
    private readonly UnitWarnings units;
    private readonly StartWatch? startWatch;
    private RunLogWriter? log;
    private bool disposed;
    private double cycleSeconds;
    private int cycles;

    private Robot(RobotOptions options, Tracker tracker, Connection connection)
    {
        Options = options;
        Tracker = tracker;
        this.connection = connection;
        ages = new ReadingAges(options.Robot);
        units = new UnitWarnings(options);
        startWatch = options is { Start: Pose start, Map: not null } ? new StartWatch(start, options.Warn) : null;
    }

    /// <summary>Raised at the end of each cycle with its row of the log, on the cycle's thread.</summary>
    public event Action<LogRow>? Cycled;

    /// <summary>What the robot knows now.</summary>
    public Situation Situation { get; private set; } = new();

    /// <summary>The localization, with its particles and rival hypotheses.</summary>
    public Tracker Tracker { get; }

    /// <summary>Where a simulated robot really is; null for a real one.</summary>
    public Pose? Truth => Simulated?.Truth;

    internal RobotOptions Options { get; }

    internal SimulatedRobot? Simulated => connection.Simulated;

    /// <summary>Where the whole log is, which is not where the options say once that disk has filled up; null for no log.</summary>
    internal string? LogPath => log?.Path;

    /// <summary>Whether a behaviour is making up its mind, as when it plans a path. No order is renewed meanwhile.</summary>
    internal bool IsDeciding { get; private set; }

    /// <summary>What any log of this robot says of its brick: the firmware and the link.</summary>
    internal RunLogHeader BrickHeader => connection.Header;

    /// <summary>Limits and gains that replace the robot file's from the next cycle on.</summary>
    internal ControlOptions? Control { get; set; }

    /// <summary>Turns the dead-reckoned pose into the estimate, for a behaviour that localizes on a map of its own making.</summary>
    internal Func<Pose, Pose>? Correction { get; set; }

    /// <summary>While this says so, every order is replaced by standing still. It is the live page's Stop.</summary>
    internal Func<bool>? IsHeld { get; set; }

    /// <summary>Connects, checks the ports against the robot file, and takes the first readings. The robot does not move.</summary>
    /// <exception cref="Brick.BrickException">The brick cannot be reached, or is not built as the robot file says.</exception>
    /// <exception cref="InputException">The options cannot work together, or a start is far outside the map.</exception>
    /// <exception cref="ArgumentException">An option is out of range, or not a number.</exception>
    public static Robot Connect(RobotOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new RobotOptions();
        options.Check();
        var tracker = new Tracker(options.Robot, options.Map, options.Start, options.Seed, options.MotionModel, options.RangeModel);
        Array.ForEach([.. tracker.Localizer.Warnings], options.Warn);
        var robot = new Robot(options, tracker, Open(options, cancellation));
        try
        {
            robot.units.OfOptions();
            robot.log = options.Log is null
                ? null
                : new RunLogWriter(options.Log, options.Robot, robot.LogHeader(), options.OverwriteLog, options.Warn);
            robot.Stand(options.Robot.Sensors.Any(sensor => sensor.Kind == SensorKind.Gyro) ? GyroRest : 0, cancellation);
            return robot;
        }
        catch
        {
            robot.Dispose();
            throw;
        }
    }

    /// <summary>One cycle: sends an order, and returns the new situation. The order expires within half a second unless renewed.</summary>
    /// <exception cref="Brick.BrickException">A fault lasted too long to ride out.</exception>
    public Situation Step(Decision order, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        Require.Finite(order.TurretAngle ?? 0, nameof(order));
        units.OfOrder(order.Twist);
        if (order.Verdict == Verdict.Drive && IsHeld?.Invoke() == true)
        {
            order = Decision.Pass with { Behaviour = "Stopped" };
        }

        Twist forTheFile = Tracker.Learning?.OrderFor(order.Twist) ?? order.Twist;
        LogRow row = ages.Stamp(connection.Exchange(forTheFile, order.TurretAngle, cancellation));
        row.Command = order.Twist;
        Belief belief = Tracker.Update(row);
        Pose estimate = Correction?.Invoke(Tracker.DeadReckoning) ?? belief.Pose;

        // The truth joins the row only after the filter has had it.
        row.Estimate = estimate;
        row.EffectiveSampleSize = belief.EffectiveSampleSize;
        row.Truth = Simulated?.TruthAtLastReading;
        row.Behaviour = order.Behaviour;
        row.WallError = order.WallError;
        log?.Write(row);

        // The answer to these readings leaves with the next exchange.
        cycleSeconds += (Math.Min(Tracker.Elapsed, LongestUsualCycle) - cycleSeconds) / Math.Clamp(cycles++, 1, CyclesAveraged);
        Situation = new Situation
        {
            Time = row.Time,
            Elapsed = Tracker.Elapsed,
            Pose = estimate,
            Covariance = belief.Covariance,
            Lost = belief.Lost,
            IsDeadReckoned = Tracker.Localizer.IsDeadReckoning,
            Odometry = Tracker.Odometry,
            Rivals = belief.Lost ? [.. Tracker.Localizer.Hypotheses.Select(rival => (rival.Pose, rival.Share))] : [],
            Velocity = Tracker.Velocity,
            LastOrder = order.Twist,
            Readings = row.Readings,
            Delay = cycleSeconds + connection.MotorLag,
            Control = Control,
        };
        if (Correction is null)
        {
            startWatch?.Observe(Situation);
        }

        Cycled?.Invoke(row);
        return Situation;
    }

    /// <summary>
    /// Lets a behaviour drive until it is done, fails, runs out of time or is cancelled. However it ends, the motors stop.
    /// </summary>
    /// <exception cref="Brick.BrickException">A fault lasted too long to ride out.</exception>
    public RunResult Run(IBehaviour behaviour, double? maxSeconds = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(behaviour);
        ObjectDisposedException.ThrowIf(disposed, this);
        units.OfGoals(behaviour, Situation.Pose);
        double limit = maxSeconds is double seconds ? Require.Positive(seconds, nameof(maxSeconds)) : double.PositiveInfinity;
        try
        {
            string? reason = Drive(behaviour, limit, cancellation);
            Stand(Settling, cancellation);
            return Result(reason);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return Result("Interrupted.");
        }
        finally
        {
            IsDeciding = false;
            connection.Stop();
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        disposed = true;
        connection.Dispose();
        log?.Dispose();
    }

    private static Connection Open(RobotOptions options, CancellationToken cancellation)
    {
        try
        {
            return Connection.Open(options, cancellation);
        }
        catch (FormatException address)
        {
            // The links know nothing of InputException.
            throw new InputException(address.Message, address);
        }
    }

    private RunLogHeader LogHeader() => BrickHeader with
    {
        Seed = Options.Seed,
        Start = Options.Start,
        Command = Options.Command,
        Robot = Options.Robot,
        RobotName = Options.Robot.Name,
        Map = Options.Map,
        MapName = Options.MapName,
    };

    /// <summary>Returns why the task was not achieved, or null if it was.</summary>
    private string? Drive(IBehaviour behaviour, double maxSeconds, CancellationToken cancellation)
    {
        for (double started = Situation.Time; Situation.Time - started < maxSeconds;)
        {
            IsDeciding = true;
            Decision decision = behaviour.Decide(Situation);
            IsDeciding = false;
            if (decision.Verdict is Verdict.Done or Verdict.Failed)
            {
                return decision.Verdict == Verdict.Done ? null : decision.Reason ?? "The behaviour gave up.";
            }

            Step(decision with { Behaviour = decision.Behaviour ?? behaviour.Name }, cancellation);
        }

        return FormattableString.Invariant($"The time limit of {maxSeconds} s ran out.");
    }

    private void Stand(double seconds, CancellationToken cancellation)
    {
        for (double until = Step(Twist.Zero, cancellation).Time + seconds; Situation.Time < until;)
        {
            Step(Twist.Zero, cancellation);
        }
    }

    private RunResult Result(string? reason) => new()
    {
        Reason = reason,
        Estimate = Situation.Pose,
        DeadReckoning = Tracker.DeadReckoning,
        Covariance = Situation.Covariance,
        Learned = Tracker.Learned,
        Truth = Truth,
        Collisions = Simulated?.Collisions,
        Faults = Simulated?.FaultsSoFar ?? [],
        Cycles = cycles,
        Seconds = Situation.Time,
    };
}
