using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Sensors;

namespace MindstormsNav.Files;

/// <summary>
/// Watches a log's rows go by, and warns of each column whose values are mostly impossible in metres, radians and seconds.
/// It also tells of running totals that restart, which would pass for such values.
/// </summary>
internal sealed class UnitWatch
{
    // The numbers below were chosen by hand.

    /// <summary>The share of a column's values that must be impossible for a warning: in general, and for ranges.</summary>
    private const double OddShare = 0.25, OddRangeShare = 0.8;

    /// <summary>A range is impossible beyond this share of the sensor's reach.</summary>
    public const double ReachShare = 1.1;

    /// <summary>Of fewer steps of the truth, the fast ones are only jumps, which <see cref="TruthWatch"/> tells of.</summary>
    private const int LeastTruth = 10;

    /// <summary>About the counts that a LEGO wheel makes in a metre.</summary>
    private const double CountsPerMetre = 2000;

    /// <summary>Far beyond any small robot, in m/s and rad/s.</summary>
    public const double TopSpeed = 4, TopTurnRate = 8;

    /// <summary>Metres to which any sensor may be tested, to see where it fails.</summary>
    private const double LongestTest = 5;

    private readonly List<Suspicion> all = [];
    private readonly LogTable log;
    private readonly Action<string>? warn;
    private readonly Suspicion time, speed, turnRate;
    private readonly PoseWatch odometry, truth;
    private readonly (Suspicion Range, Suspicion Angle, Suspicion Taped, PoseWatch Turning)[] sensors;
    private readonly Restarts counts = new();
    private readonly RobotDescription robot;
    private double? lastTime;

    public UnitWatch(LogTable log, RobotDescription robot, Action<string>? warn)
    {
        this.log = log;
        this.robot = robot;
        this.warn = warn;
        time = Suspect("time", "steps so far from row to row that it looks like milliseconds", "ms", least: 20);
        speed = Suspect("cmd_v", "is too fast for m/s", "cm/s");
        turnRate = Suspect("cmd_w", "is too fast for rad/s, and looks like degrees", "deg/s");
        odometry = new PoseWatch(Suspect("odom_x", "moves too fast for metres", "cm"), SuspectDegrees("odom_theta"));
        truth = new PoseWatch(Suspect("true_x", "moves too fast for metres", "cm", least: LeastTruth), SuspectDegrees("true_theta"));
        sensors =
        [
            .. from sensor in robot.Sensors
               let column = sensor.Name + (sensor.MakesSightings ? ".range" : sensor.Beams > 0 ? ".0" : "")
               let beyond = $"is beyond the sensor's reach of {Numerals.Format(sensor.MaxRange)} m, and looks like the wrong unit"
               select (
                   Suspect(column, beyond, "cm", OddRangeShare),
                   SuspectDegrees(sensor.Name + (sensor.MakesSightings ? ".bearing" : ".angle")),
                   Suspect($"{sensor.Name}.true", beyond, "cm", OddRangeShare),
                   new PoseWatch(null, SuspectDegrees(sensor.Name))),
        ];
    }

    /// <summary>The most metres that can have been measured by tape, for a sensor of some reach.</summary>
    public static double FarthestTape(double reach) => Math.Max(reach * ReachShare, LongestTest);

    public void Watch(LogRow row)
    {
        if (row.Time > lastTime && (row.Counts is not null || row.Command is not null || row.Odometry is not null))
        {
            time.Note(row.Time - lastTime >= (row.Odometry is null ? 10 : 20));
        }

        lastTime = row.Time;
        if (row.Command is Twist command)
        {
            speed.NoteUnlessZero(command.Speed, TopSpeed);
            turnRate.NoteUnlessZero(command.TurnRate, TopTurnRate);
        }

        if (row.Counts is Wheels wheels)
        {
            counts.Watch(new Waypoint(wheels.Left / CountsPerMetre, wheels.Right / CountsPerMetre), log.Table.Line);
        }

        odometry.Watch(row.Time, row.Odometry, log.Table.Line);
        truth.Watch(row.Time, row.Truth, log.Table.Line);
        for (int i = 0; i < sensors.Length; i++)
        {
            Watch(row, row.Readings.All[i], i);
        }
    }

    /// <summary>Judges the columns that had too few values to judge earlier, and tells of restarts.</summary>
    public void Finish()
    {
        all.ForEach(suspicion => suspicion.Finish());
        WarnOf(counts.Count > 0 ? counts : odometry.Restarts, "The odometry");
        foreach ((Sensor sensor, var watches) in robot.Sensors.Zip(sensors))
        {
            WarnOf(watches.Turning.Restarts, $"'{sensor.Name}'");
        }
    }

    private void WarnOf(Restarts? restarts, string what)
    {
        if (restarts?.Count > 0)
        {
            string often = restarts.Count == 1 ? "once," : $"{restarts.Count} times, first";
            warn?.Invoke($"{log.Table.Path}: {what} restarts {often} on line {restarts.Line}. Each leap back is taken for a movement. "
                + "Keep one run in a file, and reset nothing during it.");
        }
    }

    private void Watch(LogRow row, SensorReading reading, int index)
    {
        (Suspicion range, Suspicion angle, Suspicion taped, PoseWatch turning) = sensors[index];
        Sensor sensor = reading.Sensor;

        // Scripts often write the reach itself, or a little more, for no echo.
        double reach = sensor.MaxRange * ReachShare;
        bool hasValue = reading.Raw.TryGetValue(out double value)
            || (reading.Beams is { } beams && beams[beams.Count / 2].TryGetValue(out value));
        if (hasValue && sensor.Kind == SensorKind.Gyro)
        {
            turning.Watch(row.Time, new Waypoint(0, 0, value), log.Table.Line, mayStartAnywhere: true);
        }
        else if (hasValue && sensor.MeasuresRange && sensor.Curves.Count == 0
            && !(sensor.Kind == SensorKind.Infrared && row.TrueDistances is not null))
        {
            range.NoteUnlessZero(value / sensor.Scale, reach);
        }

        range.NoteUnlessZero(reading.Sighting?.Range ?? 0, reach);
        angle.NoteUnlessZero(reading.Sighting?.Bearing ?? reading.TurretAngle, reading.Sighting is null ? 2 * Math.Tau : Math.Tau);
        taped.NoteUnlessZero(row.TrueDistances?.GetValueOrDefault(sensor.Name) ?? 0, FarthestTape(sensor.MaxRange));
    }

    private Suspicion SuspectDegrees(string column) => Suspect(column, "looks like degrees, but a log's angles are radians", "deg");

    private Suspicion Suspect(string column, string finding, string unit, double share = OddShare, int least = 1)
    {
        all.Add(new Suspicion(() => Warn(column, finding, unit), share, least));
        return all[^1];
    }

    private void Warn(string column, string finding, string unit)
    {
        if (log.Named(column)?.UnitName is not string given || Unit.Find(given) is null or { Factor: 1 })
        {
            warn?.Invoke($"{log.Table.Path}: '{column}' {finding}. If so, put the unit in the header, as in '{column} ({unit})'.");
        }
        else if (Unit.Find(given)?.Factor != Unit.Degree.Factor)
        {
            warn?.Invoke($"{log.Table.Path}: Most values of '{column}' are too large to be in {Spelling.Quote(given)}. Check that unit.");
        }
    }
}
