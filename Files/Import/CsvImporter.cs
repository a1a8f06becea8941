using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Sensors;

namespace MindstormsNav.Files;

/// <summary>
/// Any table, through a mapping of its columns. Columns that already have the log's names need none. Each file becomes a run.
/// </summary>
/// <param name="Columns">The mapping.</param>
internal sealed record CsvImporter(IReadOnlyList<ColumnMapping> Columns)
{
    /// <summary>
    /// The robot. Without one, each mapped column that is not one of the log's own is a sensor, whose name suggests its kind.
    /// </summary>
    public RobotDescription? Robot { get; init; }

    /// <summary>Seconds from row to row, for a table without a time.</summary>
    public double? Period { get; init; }

    /// <summary>Whether the counts are changes since the row before, and not running totals.</summary>
    public bool Increments { get; init; }

    public Recording Read(IEnumerable<string> paths, Action<string>? warn = null)
    {
        string[] files = [.. SourceFiles.Tables(paths)];
        if (files.Length == 0)
        {
            throw new InputException("There is no .csv, .xlsx or .rdf file in that folder.");
        }

        RobotDescription robot = Robot ?? Guess(files, warn);
        string[] known = [.. LogColumns.For(robot, LogParts.All).Select(Spelling.Normalise), "*.true"];
        if (Columns.FirstOrDefault(column => !known.Contains(column.Target)) is ColumnMapping stray)
        {
            throw new InputException(
                $"A log of this robot has no column {Spelling.Quote(stray.Target)}. {Spelling.Suggest(stray.Target, known)}");
        }

        return new Recording(robot, [.. files.Select(file => new RecordedRun(ReadRows(file, robot, warn)))]);
    }

    private static SensorKind GuessKind(string name, bool sights, bool inPercent) =>
        sights ? SensorKind.Landmark
        : SensorNames.KindOf(name) is SensorKind kind and not SensorKind.Ultrasonic ? kind
        : inPercent ? SensorKind.Infrared : SensorKind.Ultrasonic;

    private RobotDescription Guess(string[] files, Action<string>? warn)
    {
        using Table first = Open(files[0], null);
        var mapped = new MappedTable(first, Columns);
        Sensor[] sensors =
        [
            .. from column in Columns
               where column.Target != "*.true" && !LogColumns.Essential.Contains(column.Target)
               group column.Target by column.Target.Split('.')[0] into named
               let inPercent = Unit.Find(mapped.Named(named.Key)?.UnitName ?? "") == Unit.Percent
               select new Sensor(named.Key, GuessKind(named.Key, named.Contains($"{named.Key}.range"), inPercent)),
        ];

        // The robot is written as text and read back, so that its names are checked like those in a robot file.
        RobotDescription robot = RobotFile.Parse(RobotFile.ToText(new RobotDescription { Sensors = sensors }), "the mapped columns") with
        {
            Name = "csv",
            Drive = new Drive(RobotFile.Load("ev3").Drive!.Geometry),
        };
        LogRow[] rows = [.. files.SelectMany(file => ReadRows(file, robot, null))];
        bool counted = rows.Any(row => row.Counts is not null);
        string[] guesses = [.. sensors.Select(sensor => $"'{sensor.Name}' is {sensor.Kind.ToString().ToLowerInvariant()}")];
        guesses = counted ? [.. guesses, "the wheels are an EV3's"] : guesses;
        if (guesses.Length > 0)
        {
            warn?.Invoke(
                $"Without --robot, this is a guess: {string.Join(", ", guesses)}. Check robot.yaml, and give the sensors their mounts.");
        }

        return robot with { Drive = counted ? robot.Drive : null, Sensors = [.. sensors.Select(Reaching)] };

        // A sonar with tape-measured distances of 3 m is not LEGO's, so it gets a longer reach.
        Sensor Reaching(Sensor sensor) =>
            rows.Max(row => row.TrueDistances?.GetValueOrDefault(sensor.Name)) is < 15 and double farthest
            && farthest > sensor.MaxRange && sensor.Kind == SensorKind.Ultrasonic
                ? sensor with { MaxRange = Math.Ceiling(farthest * 1.25) }
                : sensor;
    }

    private List<LogRow> ReadRows(string path, RobotDescription robot, Action<string>? warn)
    {
        using Table table = Open(path, warn);
        if (table is { Columns: [], Delimiter: ',' } && Columns is [{ Source: "1" }]
            && table.Sample.FirstOrDefault(row => row.Length == 2 && row.All(cell => cell.All(char.IsAsciiDigit))) is [_, _] pair)
        {
            warn?.Invoke($"{path}: '{string.Join(',', pair)}' is read as two numbers. If it has a decimal comma, "
                + "begin the file with a heading that has a unit, such as 'range (m)'.");
        }

        List<LogRow> rows = [.. new LogReader(new MappedTable(table, Columns), robot, warn, Period, Increments).Rows()];

        // Running totals bridge the rows between them, and changes do not.
        int first = rows.FindIndex(HasOdometry), last = rows.FindLastIndex(HasOdometry);
        int lost = first < 0 ? 0 : Increments ? rows.Skip(1).Count(row => !HasOdometry(row)) : first + (rows.Count - 1 - last);
        LostSteps.Warn(path, lost, rows.Count - 1, warn);
        return rows;

        static bool HasOdometry(LogRow row) => row.Counts is not null || row.Odometry is not null;
    }

    private Table Open(string path, Action<string>? warn) =>
        Table.Open(path, warn, Columns.Select(column => Column.FromHeading(0, column.Source).Name).Concat(LogColumns.Essential));
}
