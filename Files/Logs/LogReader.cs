using System.Runtime.InteropServices;
using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Sensors;
using static MindstormsNav.Input.Dimension;

namespace MindstormsNav.Files;

/// <summary>Turns a table's rows into <see cref="LogRow"/>s, with whichever of the log's columns it has.</summary>
internal sealed class LogReader
{
    private readonly LogTable log;
    private readonly Table table;
    private readonly Column? time, trueTheta, behaviour, wallError, sampleSize, roundTrip;
    private readonly Column[]? counts, odometry, command, truth, estimate;
    private readonly SensorColumns[] sensors;
    private readonly UnitWatch units;
    private readonly TruthWatch jumps;
    private readonly ReadingAges ages;
    private readonly double period;
    private string? lastBehaviour;
    private Wheels? total;

    /// <summary>
    /// With a <paramref name="period"/>, the rows are that many seconds apart, and need no time. With <paramref name="increments"/>,
    /// the table's counts are changes since the row before. The rows get their totals.
    /// </summary>
    public LogReader(LogTable log, RobotDescription robot, Action<string>? warn, double? period = null, bool increments = false)
    {
        this.log = log;
        table = log.Table;
        units = new UnitWatch(log, robot, warn);
        jumps = new TruthWatch(table, robot, warn);
        ages = new ReadingAges(robot);
        time = period is null ? log.Find("time", Duration) : null;
        this.period = period ?? 0;
        total = increments ? default(Wheels) : null;
        behaviour = log.Find("behaviour");
        wallError = log.Find("wall_error", Length);
        sampleSize = log.Find("ess");
        roundTrip = log.Find("round_trip", Duration);
        counts = log.FindAll(("left", Number), ("right", Number))?.Select(column => ToCounts(column, robot)).ToArray();
        odometry = log.FindAll(("odom_x", Length), ("odom_y", Length), ("odom_theta", Angle));
        command = log.FindAll(("cmd_v", Speed), ("cmd_w", TurnRate));
        trueTheta = log.Find("true_theta", Angle);
        truth = log.FindAll(("true_x", Length), ("true_y", Length));
        estimate = log.FindAll(("est_x", Length), ("est_y", Length), ("est_theta", Angle));
        sensors = [.. robot.Sensors.Select(sensor => new SensorColumns(log, sensor, warn))];

        // A table of tape measurements has no need of a clock.
        bool moves = (counts ?? odometry ?? command) is not null;
        if (time is null && period is null && (moves || !sensors.Any(sensor => sensor.HasTruth)))
        {
            throw log.Hint("time") is { Length: > 0 } hint ? table.Fault($"There is no column 'time'.{hint}") : table.Missing("time");
        }

        log.WarnOfMisspellings([.. sensors.Where(sensor => !sensor.IsPresent).Select(sensor => sensor.Sensor)], warn);
    }

    public IEnumerable<LogRow> Rows()
    {
        double? before = null;
        for (long index = 0; table.Next(); index++)
        {
            LogRow row = ages.Stamp(Read(index));
            if (row.Time < before)
            {
                bool lostPoint = table.LostPoints.CouldBe(Numerals.Format(before.Value)) && !double.IsInteger(row.Time)
                    && before / 1000 <= row.Time && before > 100 * row.Time;
                throw table.Fault(time!, "is earlier than the row before. "
                    + (lostPoint ? LostPoints.Explanation : "Time must never decrease: sort the rows, and keep one run in a file."));
            }

            units.Watch(row);
            jumps.Watch(row);
            before = row.Time;
            yield return row;
        }

        log.Finish();
        units.Finish();
        jumps.Finish();
        if (before is null)
        {
            throw new InputException(table.Path, null, "The log has a header, but no rows.");
        }
    }

    // LEGO's counts are degrees, so scripts label them so. Any other unit is converted through the wheel's size.
    private Column ToCounts(Column column, RobotDescription robot)
    {
        DriveGeometry? wheels = robot.Drive?.Geometry;
        double perTurn = wheels?.CountsPerTurn ?? 360;
        double diameter = (column.Name == "left" ? wheels?.LeftDiameter : wheels?.RightDiameter) ?? 0;
        double factor = (column.UnitName, Unit.Find(column.UnitName ?? "")) switch
        {
            (_, Unit unit) when unit == Unit.Degree => 1,
            (_, { Dimension: Angle } unit) => unit.Factor * perTurn / Math.Tau,
            (_, { Dimension: Length } unit) when diameter > 0 => unit.Factor * perTurn / (Math.PI * diameter),
            (null, _) or (_, { Dimension: Number }) => column.Unit.Factor,
            _ when column.UnitIsGuess && Unit.Find(column.UnitName)?.Dimension != Length => 1,
            _ => throw table.Fault($"'{column.Name}' must be encoder counts, not {Spelling.Quote(column.UnitName)}."),
        };
        return column with { Unit = new Unit(Number, factor) };
    }

    private Wheels? Total(double left, double right) =>
        total is Wheels sum ? total = new Wheels(sum.Left + left, sum.Right + right) : new Wheels(left, right);

    private LogRow Read(long index)
    {
        var readings = new SensorReading[sensors.Length];
        Dictionary<string, double>? distances = null;
        for (int i = 0; i < sensors.Length; i++)
        {
            readings[i] = sensors[i].Read();
            if (sensors[i].ReadTrueDistance() is double metres)
            {
                (distances ??= new(StringComparer.OrdinalIgnoreCase))[sensors[i].Sensor.Name] = metres;
            }
        }

        // The few names of behaviours are repeated on every row.
        ReadOnlySpan<char> name = table.Text(behaviour);
        lastBehaviour = name.IsEmpty ? null : name.SequenceEqual(lastBehaviour) ? lastBehaviour : name.ToString().Replace("\"\"", "\"");
        Span<double> v = stackalloc double[3];
        return new LogRow
        {
            Time = time is null ? Math.Round(index * period, 9) : table.RequireNumber(time),
            Counts = log.TryRead(counts, v) ? Total(v[0], v[1]) : null,
            Odometry = log.TryRead(odometry, v) ? new Pose(v[0], v[1], v[2]) : null,
            Command = log.TryRead(command, v) ? new Twist(v[0], v[1]) : null,
            Readings = new Readings(ImmutableCollectionsMarshal.AsImmutableArray(readings)),
            TrueDistances = distances,
            Truth = log.TryRead(truth, v) ? new Waypoint(v[0], v[1], table.Number(trueTheta)) : null,
            Estimate = log.TryRead(estimate, v) ? new Pose(v[0], v[1], v[2]) : null,
            Behaviour = lastBehaviour,
            WallError = table.Number(wallError),
            EffectiveSampleSize = table.Number(sampleSize),
            RoundTrip = table.Number(roundTrip),
        };
    }
}
