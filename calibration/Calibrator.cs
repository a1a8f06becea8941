using MindstormsNav.Core;
using MindstormsNav.Files;

namespace MindstormsNav.Calibration;

/// <summary>Fits a robot to its logs: the wheels first, so that neither the sensors nor the noise take the blame for them.</summary>
public static class Calibrator
{
    /// <summary>Does what <c>mnav calibrate</c> does.</summary>
    /// <exception cref="InputException">A file cannot be used, or the logs hold no evidence for any of the parts.</exception>
    /// <exception cref="ArgumentException">An option is out of range, or not a number.</exception>
    public static CalibrationResult Calibrate(CalibrationOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Logs);
        if (options.Parts == 0 || !CalibrationParts.All.HasFlag(options.Parts))
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.Parts, "Parts must name the geometry, sensors or motion.");
        }

        var files = new RunFiles(options.Logs, options.Marks, options.Robot, options.Map, options.Warn, options.IgnoreTruth);
        string?[] read = [.. files.Inputs, options.Map, files.RobotSource];
        Output? output = OutputAt("--out", options.Output, OutputKind.FileOf(files.Robot));
        OutputGuard.Check([output, OutputAt("--report", options.LaterOutput, OutputKind.Report)], read);
        bool simulated = Provenance.OfLogs(files.Paths, options.Mix, options.Warn);
        Places.CheckStart(options.Start, files.Map, options.Warn);

        var inputs = new CalibrationInputs([.. Runs(options, files)])
        {
            Map = files.Map,
            Seed = options.Seed,
            Progress = options.Progress,
            Cancellation = cancellation,
        };
        GeometryMethod method = options.Umbmark ? GeometryMethod.Umbmark : GeometryMethod.LeastSquares;
        IReadOnlyList<Findings> found = Saving.Decide(Fit(inputs, files.Robot, options.Parts, method), files.Robot, options.Force);
        var result = new CalibrationResult(found, [.. read, options.Output], options.Overwrite, options.Warn) { IsSimulated = simulated };
        if (output is not null)
        {
            // A fit of one part leaves the others as they were, simulated or not.
            bool marked = (simulated && result.Succeeded)
                || (options.Parts != CalibrationParts.All && Provenance.IsMarked(files.RobotSource));
            string text = files.RobotSource is string source ? RobotFile.Update(source, result.Robot) : RobotFile.ToText(result.Robot);
            Provenance.WriteRobot(output, text, marked);
        }

        return result;

        Output? OutputAt(string option, string? path, OutputKind kind) =>
            path is null ? null : new Output(option, path, kind, options.Overwrite, options.Warn);
    }

    /// <summary>The findings of each fit. Each holds the robot with all the values fitted up to then.</summary>
    /// <exception cref="InputException">The logs hold no evidence for any of the parts.</exception>
    internal static IReadOnlyList<Findings> Fit(
        CalibrationInputs inputs, RobotDescription robot, CalibrationParts parts, GeometryMethod method = default)
    {
        try
        {
            return FitInOrder(inputs, robot, parts, method);
        }
        catch (AggregateException parallel) when (parallel.Flatten().InnerException is OperationCanceledException or InputException)
        {
            throw parallel.Flatten().InnerException!;
        }
    }

    private static IEnumerable<Run> Runs(CalibrationOptions options, RunFiles files)
    {
        IReadOnlyList<string> named = options.Surfaces;
        if (named.Count > 1 && named.Count != files.Logs.Count)
        {
            throw new InputException(
                $"There are {named.Count} surfaces for {files.Logs.Count} logs. Give --surface once, or once for each log.");
        }

        return files.Logs.SelectMany((runs, i) => runs
            .Select(run =>
                run with { Start = options.Start ?? run.Start, Surface = named.Count > 0 ? named[i % named.Count] : run.Surface })
            .Select(run => options.IgnoreTruth ? run.WithoutTruth() : run));
    }

    private static List<Findings> FitInOrder(
        CalibrationInputs inputs, RobotDescription robot, CalibrationParts parts, GeometryMethod method)
    {
        List<Findings> found = [];
        RobotDescription Latest() => found.LastOrDefault()?.Robot ?? robot;
        var tracks = new Lazy<TrackEstimator>(() => new TrackEstimator(inputs, robot));
        if (parts.HasFlag(CalibrationParts.Geometry))
        {
            found.Add(parts == CalibrationParts.All && tracks.Value.Fit is null ? Skipped("geometry", tracks.Value.Lack)
                : GeometryCalibration.Fit(tracks.Value, robot, method));
        }

        if (parts.HasFlag(CalibrationParts.Sensors))
        {
            // Many runs with measured ends do for the wheels, but a sensor needs to know the way between.
            Findings[] sensors = [.. SensorCalibration.FitAll(inputs, Latest(), new Lazy<TrackEstimator>(() =>
                tracks.IsValueCreated && tracks.Value.IsDense ? tracks.Value : new TrackEstimator(inputs, robot, everyRow: true)))];
            const string lack = "No range reading or sighting has a true distance. Give logs with a column such as front.true, "
                + "or give --map with logs that have true poses or a start (--start). The robot file must name the sensors as the logs do.";
            if (sensors.Length == 0 && (parts != CalibrationParts.All || tracks.Value.Fit is null))
            {
                throw new InputException(parts == CalibrationParts.All ? tracks.Value.Lack : lack);
            }

            found.AddRange(sensors.Length == 0 && robot.Sensors.Any(sensor => sensor.MeasuresRange) ? [Skipped("sensor", lack)] : sensors);
        }

        if (parts.HasFlag(CalibrationParts.Motion) && (parts != CalibrationParts.All || tracks.Value.Fit is not null))
        {
            TrackEstimator agreed = MarkedHeadings.Reconcile(inputs.Runs, robot) is (Run[] runs, string note)
                ? new TrackEstimator(inputs with { Runs = runs }, robot) { Notes = { note } }
                : tracks.Value;
            found.AddRange(MotionCalibration.Fit(inputs, agreed, Latest()));
        }

        return found;

        Findings Skipped(string name, string why) => new(name, Findings.NoEvidence, Latest()) { Notes = [why] };
    }
}
