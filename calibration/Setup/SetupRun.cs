using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;
using static System.FormattableString;

namespace MindstormsNav.Calibration;

/// <summary>The part of a setup in which the robot moves, step by step.</summary>
internal sealed class SetupRun : IDisposable
{
    // Seconds of the robot's time. They leave room for the last leg and the parking test, within four minutes or eight.
    private const double MeasureUntil = 194, ExploreUntil = 250, MeasureAfterExploringUntil = 430;

    private readonly SetupOptions options;
    private readonly RobotOptions connection;
    private readonly RobotDescription? guess;
    private readonly SetupFiles files;
    private readonly CancellationToken cancellation;
    private readonly SetupLog log;
    private readonly SetupDriver driver;
    private readonly Tour tour;
    private readonly List<string> notes = [];
    private SetupStep? step;

    public SetupRun(
        SetupOptions options, RobotOptions connection, RobotDescription? guess, SetupFiles files, CancellationToken cancellation)
    {
        this.options = options;
        this.connection = connection;
        this.guess = guess;
        this.files = files;
        this.cancellation = cancellation;
        log = new SetupLog(files.Log, files.EarlierLogs, connection);
        driver = new SetupDriver(connection, log, cancellation) { Watcher = options.Watcher };
        tour = new Tour(driver, Report) { Earlier = log.Earlier, Rebuild = FindBuild };
    }

    /// <summary>The robot as it was first described, with the names that its sensors have now.</summary>
    private RobotDescription Before => connection.Robot with
    {
        Sensors = [.. connection.Robot.Sensors.Zip(driver.Robot.Sensors, (old, now) => old with { Name = now.Name })],
    };

    public SetupResult Drive()
    {
        SetupResult result = new();
        try
        {
            Measure();
            result = Fit();
            files.Save(result.Calibration!, connection.Map is null ? result.Map : null);
            if (result.Reason is null)
            {
                Report(SetupStep.Park);
                (Pose? error, string? failure) = Parking.Test(driver, tour, result.Calibration!.Robot, result.Map!, cancellation);
                result = result with { ParkingError = error, Reason = failure };
            }

            log.Finish(driver.Robot, driver.Rows);
        }
        catch (SetupFailure failure)
        {
            result = result with { Reason = failure.Message };
        }
        catch (OperationCanceledException)
        {
            result = result with { Reason = "Stopped. Give the same command again to go on." };
        }

        return result with
        {
            Pose = driver.Rows.Count > 0 ? driver.Last.Estimate : null,
            Seconds = driver.Time,
            Files = files.Written(driver.Rows.Count > 0 ? log.Path : null),
        };
    }

    public void Dispose()
    {
        driver.Dispose();
        log.Dispose();
    }

    private void Measure()
    {
        int sweep = FindBuild();
        bool explores = (connection.Map ?? log.Map) is null;
        if (explores)
        {
            Explore();
        }
        else
        {
            tour.Locate(new Arena((connection.Map ?? log.Map)!.ToWalls()), sweep, connection.Start?.Position, connection.Map is not null);
        }

        notes.AddRange(Sentences.Build(driver.Robot, Before, sidesAreAssumed: connection.Map is null || tour.IsMirrorOpen));
        notes.ForEach(options.Say);
        if (log.EarlierSeconds > 0)
        {
            options.Say(Invariant($"Going on from {log.EarlierSeconds:0} s of an earlier setup that was not finished."));
        }

        tour.Measure(
            explores ? MeasureAfterExploringUntil : MeasureUntil - log.EarlierSeconds, () => new JointFindings(tour.Fit!, Before).IsNarrow);
        driver.Release();
        tour.Refine();
    }

    private int FindBuild()
    {
        Report(SetupStep.Build);
        driver.Describe(connection.Robot);
        int sweep = Layout.Find(driver, described: guess is not null);
        driver.Describe(Naming.Renamed(driver.Robot, guess));
        return sweep;
    }

    private void Explore()
    {
        Report(SetupStep.Explore);
        if (driver.Robot.Sensors.All(sensor => sensor.Kind != SensorKind.Ultrasonic))
        {
            throw new SetupFailure("Exploring needs an ultrasonic sensor. Measure the arena, and give it with --map.");
        }

        var explorer = new Explorer(driver.Robot);
        int first = driver.Rows.Count;
        Pose start = connection.Start ?? default;
        RunResult explored = driver.Lend(driver.Robot, null, start, robot =>
        {
            robot.Correction = explorer.Correct;
            return robot.Run(explorer, ExploreUntil - driver.Time, cancellation);
        });
        cancellation.ThrowIfCancellationRequested();
        if (explorer.ToWalls() is not { Walls.Count: > 1 } walls)
        {
            throw new SetupFailure("Too few walls were found. Put the robot in an arena with walls all round, at most 3 m across.");
        }

        notes.AddRange(
            explored.Reached ? [] : ["Exploring was cut short, so the map may lack walls. 'mnav run explore' makes a whole one."]);
        log.Map = walls;
        tour.Begin(new Arena(walls), first, start);
    }

    private SetupResult Fit()
    {
        JointFit fit = tour.Fit!;
        Map map = connection.Map ?? fit.Filter.Walls;
        var findings = new JointFindings(fit, Before);
        (double metres, double radians) = tour.Driven;
        List<Findings> found = findings.Describe(
            new CalibrationInputs([]) { Map = map, Seed = connection.Seed },
            Invariant($"{metres:0} m of driving and {radians / Math.Tau:0} turns"),
            [.. notes, .. fit.MisplacedWalls().Select(Sentences.Misplaced)]);
        Estimate[] open = [.. findings.Deciding.Select(one => one.Value).Where(value => !value.IsDetermined)];
        return new SetupResult
        {
            Calibration = new CalibrationResult(found, files.All, options.Overwrite, options.Warn) { IsSimulated = connection.IsSimulated },
            Reason = open.Length == 0 ? null
                : $"The room does not determine {string.Join(", ", open.Select(value => value.Name))}: {open[0].Remedy}.",
            Map = map,
            MisplacedWalls = [.. fit.MisplacedWalls()],
            Deciding = [.. findings.Deciding.Select(one => one.Value)],
            Path = [.. fit.Path],
        };
    }

    private void Report(SetupStep now)
    {
        if (now != step)
        {
            options.Say($"{SetupProgress.Describe(now)}...");
        }

        step = now;
        driver.Doing = now.ToString();
        JointFindings? findings = tour.Fit is JointFit fit ? new JointFindings(fit, Before) : null;
        options.Progress?.Invoke(new SetupProgress(now, driver.Time, tour.Fit, findings)
        {
            Map = connection.Map ?? tour.Fit?.Arena.Map,
            Explores = connection.Map is null,
            Radius = driver.Robot.Radius,
        });
    }
}
