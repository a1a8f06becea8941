using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Calibration;

/// <summary>What <see cref="Calibrator.Calibrate"/> fits, and to which logs.</summary>
public sealed record CalibrationOptions
{
    /// <summary>The paths of run logs, or of folders of them. If there are none, those that <see cref="Marks"/> names are used.</summary>
    public IReadOnlyList<string> Logs { get; init; } = [];

    /// <summary>What to fit. The default is all.</summary>
    public CalibrationParts Parts { get; init; } = CalibrationParts.All;

    /// <summary>A robot file or a built-in name. The default is the first log's own robot, or a robot.yaml beside it.</summary>
    public string? Robot { get; init; }

    /// <summary>A map file or a built-in name. The default is the first log's own map. Logs without truth need one.</summary>
    public string? Map { get; init; }

    /// <summary>Where the robot began, for logs without truth. The default is each log's own start.</summary>
    public Pose? Start { get; init; }

    /// <summary>The path of a table of tape measurements. The default is a marks.csv beside the logs.</summary>
    public string? Marks { get; init; }

    /// <summary>The surface that infrared sensors faced: one for all logs, or one for each.</summary>
    public IReadOnlyList<string> Surfaces { get; init; } = [];

    /// <summary>Whether to use the readings and the map, though the logs have true poses.</summary>
    public bool IgnoreTruth { get; init; }

    /// <summary>Whether to take the wheels and track from UMBmark, and not from least squares.</summary>
    public bool Umbmark { get; init; }

    /// <summary>The same seed gives the same result. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Where to write the robot file with the fitted values, and its comments kept. By default nothing is written.</summary>
    public string? Output { get; init; }

    /// <summary>Whether an output replaces whatever file is there, and keeps no copy of it. A log or a map is never replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Whether to take fitted values that score worse than the old ones on data left out of the fit.</summary>
    public bool Force { get; init; }

    /// <summary>Whether simulated and real logs may be fitted together.</summary>
    public bool Mix { get; init; }

    /// <summary>Is told of what is doubtful in the files. By default it goes to standard error.</summary>
    public Action<string> Warn { get; init; } = Warnings.ToStandardError;

    /// <summary>Is told what is being done, and which share of it is done if that is known. It may be called on any thread.</summary>
    public Action<string, double?>? Progress { get; init; }

    /// <summary>A file that the caller will write afterwards. If it is one of the inputs, it is refused before the long work.</summary>
    internal string? LaterOutput { get; init; }
}
