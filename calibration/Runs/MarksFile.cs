using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Calibration;

/// <summary>Reads the table of tape measurements. People type it, so bare angles are degrees and any cell may have a unit.</summary>
internal static class MarksFile
{
    /// <summary>A table of this name is found beside the logs without being asked for.</summary>
    public const string UsualName = "marks.csv";

    /// <summary>So is this one, if there is no other.</summary>
    private const string UsualWorkbook = "marks.xlsx";

    private const string Tape = ".true";
    private static readonly string[] Names = ["log", "surface", "start_x", "start_y", "start_theta", "end_x", "end_y", "end_theta"];

    /// <summary>The path of a folder's <see cref="UsualName"/>, in whatever case it has, or the path for a new one.</summary>
    public static string CsvIn(string folder) => UserFolder.Find(Path.Combine(folder, UsualName)) ?? Path.Combine(folder, UsualName);

    /// <summary>The table that is read without being asked for; null if there is none. Warns of any other, which may be newer.</summary>
    public static string? In(string folder, Action<string> warn)
    {
        string? table = UserFolder.Find(Path.Combine(folder, UsualName)) ?? UserFolder.Find(Path.Combine(folder, UsualWorkbook));
        foreach (string other in AllIn(folder).Where(other => other != table))
        {
            warn($"{other} is not read{(table is null ? "" : $", since the folder has {Path.GetFileName(table)}")}. To use it, "
                + (IsUnreadable(other) ? "save it as .xlsx or CSV, and " : "") + "name it with --marks. Otherwise move it away.");
        }

        return table;
    }

    /// <summary>A folder's tables, with copies such as <c>marks (1).csv</c>. None of them is a log.</summary>
    public static IEnumerable<string> AllIn(string folder) => UserFolder.Files(folder).Where(IsTable);

    public static List<Marks> Read(string path, Action<string> warn)
    {
        using Table table = Table.Open(path, warn, "log", "end_x", "end_y");
        Column log = table.Require("log");
        Column? surface = table.Find("surface");
        Column?[] start = PoseColumns(table, "start"), end = PoseColumns(table, "end");
        Column[] tapes = [.. table.Columns.Select(column => column.WithSuffixAsUnit() ?? column)
            .Where(column => column.Name.EndsWith(Tape, StringComparison.Ordinal))
            .Select(column => table.Require(column.Name, Dimension.Length))];
        WarnOfUnknown(table, [log, surface, .. start, .. end, .. tapes], warn);
        if (tapes.Length == 0)
        {
            Array.ForEach(["end_x", "end_y"], name => table.Require(name, Dimension.Length));
        }

        List<Marks> rows = [];
        while (table.Next())
        {
            string file = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, table.Text(log).ToString());
            rows.Add(new Marks((UserFolder.Find(file) ?? UserFolder.Find(file.Replace('\\', '/'))) is string found ? Path.GetFullPath(found)
                : throw table.Fault(log, "is no file. Name a log, from the table's folder."))
            {
                Start = Place(table, start) is not Waypoint from ? null
                    : from.Pose ?? throw table.Fault("The start has no heading. Fill in 'start_theta', or leave the whole start empty."),
                End = Place(table, end),
                Distances = tapes.Where(tape => table.Number(tape) is not null)
                    .ToDictionary(tape => tape.Name[..^Tape.Length], table.RequireNumber, StringComparer.OrdinalIgnoreCase),
                Surface = table.Text(surface).IsEmpty ? null : table.Text(surface).ToString(),
                Line = table.Line,
                EndUnit = end[0]?.Unit ?? Unit.Metre,
                HeadingUnit = end[2]?.Unit ?? Unit.Degree,
                DistanceUnit = tapes.FirstOrDefault()?.Unit ?? Unit.Metre,
                MayHaveLostPoints = table.Delimiter != ','
                    && end[..2].Concat(tapes).Any(column => table.LostPoints.CouldBe(table.Text(column))),
            });
        }

        return rows;
    }

    private static bool IsUnreadable(string path) => UserFolder.HasExtension(path, ".xls", ".ods", ".numbers");

    private static bool IsTable(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        return name is UsualName or UsualWorkbook || (Spelling.Words(name).Contains("marks")
            && (IsUnreadable(path) || (UserFolder.HasExtension(path, ".csv", ".xlsx", ".txt", ".tsv") && NamesLogs(path))));
    }

    private static bool NamesLogs(string path)
    {
        try
        {
            using Table table = Table.Open(path, null, "log", "time");
            return table.Named("log") is not null && table.Named("time") is null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>A column of notes is harmless, but one of numbers was meant to count.</summary>
    private static void WarnOfUnknown(Table table, Column?[] used, Action<string> warn)
    {
        string[] absent = [.. Names.Where(name => used.All(column => column?.Name != name))];
        foreach (Column column in table.Columns.Where(column => column.Name.Length > 0 && used.All(other => other?.Index != column.Index)))
        {
            string name = (column.WithSuffixAsUnit() ?? column).Name;
            string? meant = Spelling.Nearest(name, absent) ?? Spelling.Nearest($"end_{name}", absent)
                ?? Spelling.Nearest(name, [name.Split('_', '.')[0] + Tape]);
            if (meant is not null || table.Sample.Any(row => row.ElementAtOrDefault(column.Index) is [>= '-' and <= '9', ..]))
            {
                warn($"{table.Path}: The column {Spelling.Quote(column.Heading)} is ignored. "
                    + (meant is null ? $"The choices are: {string.Join(", ", Names)}, NAME{Tape}." : $"Did you mean '{meant}'?"));
            }
        }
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
