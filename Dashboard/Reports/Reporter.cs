using MindstormsNav.Calibration;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;

namespace MindstormsNav.Dashboard;

/// <summary>Writes reports. Each is one HTML page that needs no other file and no network.</summary>
public static class Reporter
{
    /// <summary>Does what <c>mnav report</c> does: writes a page about one run, or one that compares several.</summary>
    /// <exception cref="InputException">A file cannot be used, or the page would replace a file that is not a report.</exception>
    /// <exception cref="ArgumentException">An option is not a number.</exception>
    public static ReportResult Write(ReportOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Logs);
        if (options.Logs.Count == 0)
        {
            throw new InputException("There is nothing to report on. Name a run log.");
        }

        var output = new Output("--out", options.Output, OutputKind.Report, options.Overwrite, options.Warn);
        OutputGuard.Check([output], [.. options.Logs, options.Robot, options.Map]);

        // Imported logs are all called run.csv, and only their folders tell them apart.
        bool distinct = options.Logs.DistinctBy(Path.GetFileName).Count() == options.Logs.Count;
        PlayedLog[] runs =
            [.. options.Logs.Select(path => Play(path, distinct ? Path.GetFileName(path) : path, options, particles: 0, cancellation))];
        output.WriteText(runs.Length == 1 ? RunReport.ToHtml(runs[0]) : ComparisonReport.ToHtml(runs));
        return new ReportResult
        {
            Path = Path.GetFullPath(options.Output),
            Runs = [.. runs.Select(Summarise)],
            EndPoints = runs.Length > 1 ? new EndPoints(runs) : null,
        };
    }

    /// <summary>Writes the page of <c>mnav calibrate --report</c>, with the fitted values and their charts.</summary>
    /// <exception cref="InputException">The page cannot be written, or would replace one of the calibration's files.</exception>
    public static void WriteCalibration(CalibrationResult calibration, string path)
    {
        ArgumentNullException.ThrowIfNull(calibration);
        calibration.ReportAt(path).WriteText(CalibrationReport.ToHtml(calibration));
    }

    /// <summary>Writes the page of <c>mnav setup</c>, with its verdict, the robot's way and the fitted values.</summary>
    /// <exception cref="InputException">The page cannot be written, or would replace one of the setup's files.</exception>
    /// <exception cref="ArgumentException">The setup ended before its fit.</exception>
    public static void WriteSetup(SetupResult setup, string path)
    {
        ArgumentNullException.ThrowIfNull(setup);
        CalibrationResult fit = setup.Calibration ?? throw new ArgumentException("This setup ended before its fit.", nameof(setup));
        fit.ReportAt(path).WriteText(CalibrationReport.ToHtml(setup, fit));
    }

    /// <summary>Plays one log. The filter is run if particles are wanted, or if the options give another start, seed or robot.</summary>
    internal static PlayedLog Play(string path, string name, ReportOptions options, int particles, CancellationToken cancellation)
    {
        var log = new OpenedLog(path, options.Robot, options.Map, Warnings.Once(options.Warn), options.AdjustRobot);
        if (options.Global && (options.Start is not null || log.Map is null))
        {
            throw new InputException("--global needs a map, and does not go with --start.");
        }

        Places.CheckStart(options.Start, log.Map, options.Warn);
        var asked = new PlayOptions { Start = options.Start, Global = options.Global, Seed = options.Seed, Particles = particles };
        return new PlayedLog(name, log, asked with { Replay = asked != new PlayOptions() || options.AdjustRobot is not null }, row =>
        {
            cancellation.ThrowIfCancellationRequested();
            options.Progress?.Invoke(name, row);
        });
    }

    private static ReportedRun Summarise(PlayedLog run) => new()
    {
        Name = run.Name,
        Rows = run.Rows,
        Seconds = run.Seconds,
        Final = run.Last.Estimate,
        Rmse = run.Error.Count > 0 ? run.Error.Rmse : null,
    };
}
