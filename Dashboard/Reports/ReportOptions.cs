using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Dashboard;

/// <summary>The logs that a report is about, and what they lack or should be played with instead.</summary>
public sealed record ReportOptions
{
    /// <summary>The path of a run log, or of several to compare.</summary>
    public required IReadOnlyList<string> Logs { get; init; }

    /// <summary>The page to write. The default is report.html.</summary>
    public string Output { get; init; } = "report.html";

    /// <summary>Whether the page replaces whatever file is there, and keeps no copy of it. An input is never replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>A robot file or a built-in name. The default is each log's own robot, or a robot.yaml beside it.</summary>
    public string? Robot { get; init; }

    /// <summary>A map file or a built-in name. The default is each log's own map, or a map.yaml beside it.</summary>
    public string? Map { get; init; }

    /// <summary>Localizes the log again, from this pose.</summary>
    public Pose? Start { get; init; }

    /// <summary>Localizes the log again, from anywhere on the map.</summary>
    public bool Global { get; init; }

    /// <summary>Localizes the log again, with this seed.</summary>
    public int? Seed { get; init; }

    /// <summary>Localizes the log again, with the robot that this makes of its own: with another filter, for example.</summary>
    public Func<RobotDescription, RobotDescription>? AdjustRobot { get; init; }

    /// <summary>Is told of what is doubtful in the files. By default it goes to standard error.</summary>
    public Action<string> Warn { get; init; } = Warnings.ToStandardError;

    /// <summary>Is told the name of the log that is being read, and the number of each row.</summary>
    public Action<string, long>? Progress { get; init; }
}
