using MindstormsNav.Files;

namespace MindstormsNav.Calibration;

/// <summary>What a calibration found.</summary>
public sealed class CalibrationResult
{
    private readonly IReadOnlyList<string?> files;
    private readonly bool overwrite;
    private readonly Action<string> warn;

    internal CalibrationResult(IReadOnlyList<Findings> findings, IReadOnlyList<string?> files, bool overwrite, Action<string> warn)
    {
        Findings = findings;
        this.files = files;
        this.overwrite = overwrite;
        this.warn = warn;
        Notes = [.. findings.SelectMany(part => part.Gaps.Concat(part.Notes))];
        Values =
        [
            .. from part in findings
               from estimate in part.Estimates
               select new FittedValue(part.Name, estimate),
        ];
    }

    /// <summary>The robot, with the fitted values. A part whose old values scored better keeps them.</summary>
    public RobotDescription Robot => Findings[^1].Robot;

    /// <summary>Every value that was looked at, in the order of the fits.</summary>
    public IReadOnlyList<FittedValue> Values { get; }

    /// <summary>Sentences for the user: what the logs do not determine, what to drive for it, and what looks wrong.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the logs determined any value.</summary>
    public bool Succeeded => Values.Any(value => value.IsDetermined);

    /// <summary>Whether the values are those of a simulated robot.</summary>
    public bool IsSimulated { get; internal init; }

    internal IReadOnlyList<Findings> Findings { get; }

    /// <summary>The output for a report, checked so that it replaces no file that the calibration read or wrote.</summary>
    internal Output ReportAt(string path)
    {
        var report = new Output("--report", path, OutputKind.Report, overwrite, warn);
        OutputGuard.Check([report], files);
        return report;
    }
}
