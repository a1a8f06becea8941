using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Localization;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;
using MindstormsNav.Simulation;

namespace MindstormsNav;

/// <summary>
/// What <see cref="MindstormsNav.Robot.Connect"/> connects to. The defaults are the built-in EV3, simulated on the course.
/// </summary>
public sealed record RobotOptions
{
    /// <summary>The robot. The default is the built-in <c>ev3</c>.</summary>
    public RobotDescription Robot { get => field ??= RobotFile.Load("ev3"); init; }

    /// <summary>The map to localize on. Without one the pose is dead reckoning.</summary>
    public Map? Map { get; init; }

    /// <summary>Where the robot stands. Without it, the robot must find itself on the map; with no map either, it is the origin.</summary>
    public Pose? Start { get; init; }

    /// <summary>
    /// The brick's address: <c>sim</c> (the default), <c>usb</c>, a serial port, <c>bt:ADDRESS</c>, <c>wifi</c> or <c>wifi:HOST[:PORT]</c>.
    /// </summary>
    public string Brick { get; init; } = "sim";

    /// <summary>The same seed repeats a simulated run exactly. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The path of a run log to write as the robot goes. Only one run at a time can have it.</summary>
    public string? Log { get; init; }

    /// <summary>Whether <see cref="Log"/> may replace a file that exists, and <see cref="Trace"/> one that is no trace.</summary>
    public bool OverwriteLog { get; init; }

    /// <summary>The path of a text file for every frame to and from the brick, with its meaning. An earlier trace is added to.</summary>
    public string? Trace { get; init; }

    /// <summary>The link whose delays a simulated brick has. The default is Bluetooth.</summary>
    public LinkKind Link { get; init; }

    /// <summary>How far a simulated robot and its room are from their files. The default is tidy.</summary>
    public Conditions Conditions { get; init; }

    /// <summary>The room that a simulated robot is really in. The default is <see cref="Map"/>, or else the course.</summary>
    public Map? World { get; init; }

    /// <summary>Where a simulated robot really starts. The default is <see cref="Start"/>, or else a place drawn from the seed.</summary>
    public Pose? TrueStart { get; init; }

    /// <summary>Whether a simulated robot keeps to the wall clock. By default it runs as fast as it can.</summary>
    public bool RealTime { get; init; }

    /// <summary>What goes wrong on a simulated brick. By default nothing does.</summary>
    public SimulatedFaults? Faults { get; init; }

    /// <summary>A motion model of your own, in place of the robot file's.</summary>
    public IMotionModel? MotionModel { get; init; }

    /// <summary>Makes a range model of your own for each range sensor, in place of the robot file's.</summary>
    public Func<Sensor, Map, ISensorModel<RangeReading>>? RangeModel { get; init; }

    /// <summary>Is told of faults that the run rides out, and of values in a doubtful unit. By default they go to standard error.</summary>
    public Action<string> Warn { get; init; } = Warnings.ToStandardError;

    /// <summary>The file or built-in name of the map, for the log.</summary>
    internal string? MapName { get; init; }

    /// <summary>The command that drives, for the log.</summary>
    internal string? Command { get; init; }

    /// <summary>How a simulated robot is really built, if that is not as <see cref="Robot"/> says.</summary>
    internal RobotDescription? Built { get; init; }

    /// <summary>A simulated robot to connect to again, where it stands. By default a new one is built.</summary>
    internal SimulatedRobot? Simulated { get; init; }

    /// <summary>Whether a run stops when its sensors contradict its wheels. Setup turns that off, to find out how they are wired.</summary>
    internal bool WatchesWiring { get; init; } = true;

    /// <summary>The room that a simulated robot is put into.</summary>
    internal Map SimulatedWorld => World ?? Map ?? BuiltInMaps.Course;

    internal bool IsSimulated => string.Equals(Brick.Trim(), "sim", StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses what cannot be meant, before anything is opened.</summary>
    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(Brick);
        ArgumentNullException.ThrowIfNull(Warn);
        if (!Enum.IsDefined(Link))
        {
            throw new ArgumentException($"There is no kind of link {Link}.");
        }

        if (!Enum.IsDefined(Conditions))
        {
            throw new ArgumentException($"There are no conditions {Conditions}.");
        }

        if (Faults is not null && !IsSimulated)
        {
            throw new InputException("Only a simulated brick can be given Faults. Leave them out, or set Brick to sim.");
        }

        Places.CheckStart(Start, Map, Warn);
        Places.CheckStart(TrueStart, World ?? Map, Warn, "The true start");
    }
}
