using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Maps;

namespace MindstormsNav.Calibration;

/// <summary>
/// Setup's hold on the robot. It keeps one unbroken list of rows, though the brick is connected to again whenever the wiring turns out
/// to be different, and is lent to a <see cref="MindstormsNav.Robot"/> for exploring and parking.
/// </summary>
internal sealed class SetupDriver(RobotOptions options, SetupLog log, CancellationToken cancellation) : IDisposable
{
    /// <summary>
    /// Seconds that a link is given to close before each further try at opening it, and how many tries there are. Chosen.
    /// </summary>
    private const int ReopeningPause = 1, Tries = 4;

    private readonly List<LogRow> rows = [];
    private Connection? connection;
    private ReadingAges ages = new(options.Robot);
    private Splice splice = new(null);

    /// <summary>The robot as far as it is known. The rows' counts are for its wiring.</summary>
    public RobotDescription Robot { get; private set; } = options.Robot;

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<LogRow> Rows => rows;

    public LogRow Last => rows[^1];

    public Wheels Counts => Last.Counts!.Value;

    /// <summary>Seconds since the first row.</summary>
    public double Time => rows.Count == 0 ? 0 : Last.Time;

    /// <summary>The seconds that a cycle has taken, on average.</summary>
    public double Cycle => Time / Math.Max(1, rows.Count - 1);

    /// <summary>What the log calls the rows from now on.</summary>
    public string Doing { get; set; } = "";

    /// <summary>Is given each new row, and returns the robot's pose on the map if that is known.</summary>
    public Func<LogRow, Pose?>? Follower { get; set; }

    /// <summary>Is given each new row, with its pose.</summary>
    public Action<LogRow>? Watcher { get; init; }

    /// <summary>One cycle, with the wheels' speeds in counts a second.</summary>
    public void Step(Wheels speeds)
    {
        if (connection is null)
        {
            RobotOptions raw = options with { Robot = Robot, Map = null, Start = null, WatchesWiring = false };
            connection = Reopening(() => Connection.Open(raw, cancellation));
            ages = new ReadingAges(Robot);
            splice = new Splice(rows.LastOrDefault());
            log.Open(Robot, connection.Header);
        }

        Twist order = Robot.Drive!.Geometry.ToTwist(speeds);
        LogRow row = ages.Stamp(connection.Exchange(order, null, cancellation));
        Add(row with { Command = order, Truth = options.Simulated?.TruthAtLastReading });
    }

    /// <summary>Takes a better description of the same robot, and restates the rows and the log for it.</summary>
    public void Describe(RobotDescription robot)
    {
        // A connection turns twists into counts by the wheels that it was opened with.
        Release();
        for (int i = 0; i < rows.Count; i++)
        {
            rows[i] = Rewiring.Restate(rows[i], Robot, robot);
        }

        Robot = robot;
        log.Rewrite(robot, rows);
    }

    /// <summary>Lets the ordinary control cycle drive, on a map if there is one. Its rows join the others.</summary>
    public T Lend<T>(RobotDescription robot, Map? map, Pose? start, Func<Robot, T> drive)
    {
        Describe(robot);
        RobotOptions lent = options with { Robot = robot, Map = map, Start = start };
        using Robot connected = Reopening(() => MindstormsNav.Robot.Connect(lent, cancellation));
        splice = new Splice(rows.LastOrDefault());
        connected.Cycled += Add;
        return drive(connected);
    }

    /// <summary>Gives the follower the rows from one on, and logs its poses in place of theirs.</summary>
    public void Replay(int first)
    {
        rows[first..].ForEach(row => row.Estimate = Follower?.Invoke(row));
        log.Rewrite(Robot, rows);
    }

    /// <summary>Takes the poses out of the rows from one on, since they have turned out to be wrong.</summary>
    public void Disown(int first)
    {
        Follower = null;
        Replay(first);
    }

    public void Dispose() => Release();

    /// <summary>Stops the motors and closes the link, until the next step.</summary>
    public void Release()
    {
        connection?.Dispose();
        connection = null;
    }

    private void Add(LogRow measured)
    {
        LogRow row = splice.Join(measured) with { Behaviour = Doing };
        rows.Add(row);
        row.Estimate = Follower?.Invoke(row);
        log.Write(row);
        Watcher?.Invoke(row);
    }

    /// <summary>A Bluetooth port that was just closed may refuse to open for a moment.</summary>
    private T Reopening<T>(Func<T> open)
    {
        for (int tried = 1; ; tried++)
        {
            try
            {
                return open();
            }
            catch (BrickException trouble) when (tried < Tries && trouble.Trouble != Trouble.WrongPort && !options.IsSimulated)
            {
                Task.Delay(TimeSpan.FromSeconds(ReopeningPause), cancellation).GetAwaiter().GetResult();
            }
        }
    }
}
