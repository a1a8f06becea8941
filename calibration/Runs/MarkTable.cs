using MindstormsNav.Core;

namespace MindstormsNav.Calibration;

/// <summary>One row of a table typed beside the logs: what a tape measure says about a run.</summary>
/// <param name="Log">The log's full path.</param>
internal sealed record Marks(string Log)
{
    /// <summary>Where the run began; null if its end was measured from there.</summary>
    public Pose? Start { get; init; }

    public Waypoint? End { get; init; }

    /// <summary>Metres from each sensor to the wall, where the run ended.</summary>
    public IReadOnlyDictionary<string, double> Distances { get; init; } = new Dictionary<string, double>();

    public string? Surface { get; init; }

    /// <summary>The run with these measurements in its rows. An end takes the place of any truth that it had.</summary>
    public Run ApplyTo(Run run)
    {
        LogRow[] rows = [.. run.Rows];
        if (End is not null && rows.Length > 0)
        {
            rows = [.. rows.Select((row, i) => row with { Truth = i == 0 ? Start ?? default : i == rows.Length - 1 ? End : null })];
        }

        for (int i = rows.Length - 1; i >= 0 && Distances.Count > 0 && IsAtEnd(rows[i], rows[^1]); i--)
        {
            rows[i] = rows[i] with { TrueDistances = Distances };
        }

        return run with { Rows = rows, Surface = Surface ?? run.Surface, IsOnMap = Start is not null };
    }

    /// <summary>A wheel at rest still wavers by a count or so.</summary>
    private static bool IsAtEnd(LogRow row, LogRow last) => row.Counts - last.Counts is Wheels away
        ? Math.Abs(away.Left) + Math.Abs(away.Right) <= 4
        : row.Odometry == last.Odometry;
}

/// <summary>Reads the table of tape measurements. People type it, so bare angles are degrees and any cell may have a unit.</summary>
internal static class MarkTable
{
    /// <summary>A table of this name is found beside the logs without being asked for.</summary>
    public const string UsualName = "marks.csv";

    public static List<Marks> Read(string path, Action<string> warn)
    {
        using Table table = Table.Open(path, warn, "log", "end_x", "end_y");
        Column log = table.Require("log");
        Column? surface = table.Find("surface");
        Column?[] start = PoseColumns(table, "start"), end = PoseColumns(table, "end");
        Column[] tapes = [.. table.Columns.Where(column => column.Name.EndsWith(".true", StringComparison.Ordinal))
            .Select(column => table.Require(column.Name, Dimension.Length))];
        if (tapes.Length == 0)
        {
            Array.ForEach(["end_x", "end_y"], name => table.Require(name, Dimension.Length));
        }

        List<Marks> rows = [];
        while (table.Next())
        {
            string file = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, table.Text(log).ToString());
            rows.Add(new Marks(File.Exists(file) ? Path.GetFullPath(file)
                : throw table.Fault(log, "is no file. Name a log, from the table's folder."))
            {
                Start = Place(table, start) is not Waypoint from ? null
                    : from.Pose ?? throw table.Fault("The start has no heading. Fill in 'start_theta', or leave the whole start empty."),
                End = Place(table, end),
                Distances = tapes.Where(tape => table.Number(tape) is not null)
                    .ToDictionary(tape => tape.Name[..^".true".Length], table.RequireNumber, StringComparer.OrdinalIgnoreCase),
                Surface = table.Text(surface).IsEmpty ? null : table.Text(surface).ToString(),
            });
        }

        return rows;
    }

    private static Column?[] PoseColumns(Table table, string name) =>
        [table.Find($"{name}_x", Dimension.Length), table.Find($"{name}_y", Dimension.Length),
            table.Find($"{name}_theta", Dimension.Angle, Unit.Degree)];

    private static Waypoint? Place(Table table, Column?[] columns) =>
        (table.Number(columns[0]), table.Number(columns[1]), table.Number(columns[2])) switch
        {
            (double x, double y, var theta) => new Waypoint(x, y, theta),
            (null, null, null) => null,
            _ => throw table.Fault("A position needs both its x and its y. Fill them in, or leave the whole pose empty."),
        };
}
