using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Simulation;

namespace MindstormsNav.Calibration;

/// <summary>What <see cref="RobotSetup.Run"/> sets up. The defaults are a simulated EV3 that explores the course.</summary>
public sealed record SetupOptions
{
    /// <summary>The brick's address, as in <see cref="RobotOptions.Brick"/>. The default is <c>sim</c>.</summary>
    public string Brick { get; init; } = "sim";

    /// <summary>A robot file or a built-in name, as a first guess. A file's comments are kept. On <c>sim</c> it is what is built.</summary>
    public string? Robot { get; init; }

    /// <summary>A map file or a built-in name. Without one the robot explores first, and the map is saved beside the robot file.</summary>
    public string? Map { get; init; }

    /// <summary>About where the robot stands. By default it finds out.</summary>
    public Pose? Start { get; init; }

    /// <summary>Where to write the robot file. By default nothing is written.</summary>
    public string? Output { get; init; }

    /// <summary>The log's path. The default is <see cref="Output"/> with <c>-setup.csv</c>. A name that is taken gets a number.</summary>
    public string? Log { get; init; }

    /// <summary>Whether an output replaces whatever file is there, and keeps no copy of it.</summary>
    public bool Overwrite { get; init; }

    /// <summary>The same seed repeats a simulated setup exactly. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How far a simulated robot and its room are from their files. The default is tidy.</summary>
    public Conditions Conditions { get; init; }

    /// <summary>Is given a question and its default, and returns the answer. By default every default is taken.</summary>
    public Func<string, string, string>? Ask { get; init; }

    /// <summary>Is told what is found, and that the robot is about to move. By default it goes to standard error.</summary>
    public Action<string> Say { get; init; } = line => Console.Error.WriteLine(line);

    /// <summary>Is told of faults that are ridden out. By default they go to standard error.</summary>
    public Action<string> Warn { get; init; } = Warnings.ToStandardError;

    /// <summary>Is told of each step, and of the intervals at each stop.</summary>
    public Action<SetupProgress>? Progress { get; init; }

    /// <summary>The rest of the connection: the link, the trace, and how a simulated robot and its room really are.</summary>
    internal Func<RobotOptions, RobotOptions> Adjust { get; init; } = options => options;

    /// <summary>Is given each row of the log as it is made.</summary>
    internal Action<LogRow>? Watcher { get; init; }

    /// <summary>A report that the caller will write afterwards. It is checked before the robot moves.</summary>
    internal string? LaterOutput { get; init; }
}
