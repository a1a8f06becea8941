using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Sensors;

namespace MindstormsNav.Files;

/// <summary>A table whose columns are asked for by their names in a run log.</summary>
internal class LogTable(Table table)
{
    private readonly HashSet<int> used = [];
    private readonly List<string> absent = [];

    /// <summary>For each group of columns that has had a value: null once it has had a whole row, and until then its first fault.</summary>
    private readonly Dictionary<Column[], InputException?> begun = [];

    public Table Table => table;

    /// <summary>The column with a name, its unit not yet checked. An importer may answer with another.</summary>
    public virtual Column? Named(string name) =>
        table.Named(name) ?? (name == "time" ? table.Named(Ev3DataLog.TimeHeading) : null);

    public Column? Find(string name, Dimension dimension = Dimension.Number)
    {
        Column? column = Named(name) is Column named ? table.Measuring(named, dimension) : null;
        if (column is null)
        {
            absent.Add(name);
        }
        else
        {
            used.Add(column.Index);
        }

        return column;
    }

    /// <summary>Columns that only make sense together: all of them, or null if there is none.</summary>
    public Column[]? FindAll(params (string Name, Dimension Dimension)[] wanted)
    {
        Column?[] found = [.. wanted.Select(column => Find(column.Name, column.Dimension))];
        int present = Array.FindIndex(found, column => column is not null), missing = Array.IndexOf(found, null);
        return present < 0 ? null
            : missing < 0 ? [.. found.OfType<Column>()]
            : throw table.Fault(
                $"There is a column '{wanted[present].Name}', but no '{wanted[missing].Name}' to go with it.{Hint(wanted[missing].Name)}");
    }

    /// <summary>
    /// The current row's numbers in some columns; false if any is empty. They may begin on different rows, but once all have begun,
    /// only some being empty is an error.
    /// </summary>
    public bool TryRead(Column[]? columns, Span<double> values)
    {
        Column? filled = null;
        Column? empty = null;
        for (int i = 0; i < columns?.Length; i++)
        {
            double? value = table.Number(columns[i]);
            values[i] = value ?? 0;
            filled = value is null ? filled : columns[i];
            empty = value is null ? columns[i] : empty;
        }

        if (filled is null || empty is null)
        {
            if (filled is not null)
            {
                begun[columns!] = null;
            }

            return filled is not null;
        }

        InputException fault = table.Fault($"'{empty.Name}' has no value, although '{filled.Name}' has one. Fill in both, or neither.");
        return begun.TryAdd(columns!, fault) || begun[columns!] is not null ? false : throw fault;
    }

    /// <summary>After the last row, refuses a group of columns of which one never began.</summary>
    public void Finish()
    {
        if (begun.Values.FirstOrDefault(fault => fault is not null) is InputException fault)
        {
            throw fault;
        }
    }

    /// <summary>A "did you mean" question if an unused column looks like a misspelling of the name; else an empty text.</summary>
    public string Hint(string name) =>
        (Spelling.Nearest(name, Unused.Select(column => column.Name)) ?? Unused.FirstOrDefault(column => Mentions(column, name))?.Heading)
            is string near ? $" Is {Spelling.Quote(near)} meant to be '{name}'?" : "";

    /// <summary>Unknown columns are ignored, but not in silence if one is likely to be a column that is missing.</summary>
    /// <param name="unread">The sensors that have no column.</param>
    /// <param name="warn">Hears of each such column.</param>
    public void WarnOfMisspellings(Sensor[] unread, Action<string>? warn)
    {
        string[] missing = [.. absent.Where(name => !IsBeam(name))];
        string[] present = [.. table.Columns.Except(Unused).Select(column => column.Name)];
        foreach (Column column in Unused.Where(column => column.Name.Length > 0 && !IsBeam(column.Name)).Take(100))
        {
            // A column such as front_raw, beside front, is no other sensor's.
            string? meant = (column.Name.Length > 3 && !char.IsDigit(column.Name[^1]) ? Spelling.Nearest(column.Name, missing) : null)
                ?? missing.Where(name => Mentions(column, name)).MaxBy(name => name.Length)
                ?? (present.Any(name => name is not ("left" or "right") && Mentions(column, name)) ? null
                    : unread.FirstOrDefault(sensor => SensorNames.MayBeOf(sensor, column))?.Name);
            if (meant is not null)
            {
                string unit = column.WithLikelyUnit() is { UnitName: string given, UnitIsGuess: false } ? $" ({given})" : "";
                warn?.Invoke($"{table.Path}: '{meant}' has no column, and the column {Spelling.Quote(column.Heading)} is ignored. "
                    + $"Did you mean {Spelling.Quote(meant + unit)}?");
            }
        }
    }

    private static bool IsBeam(string name) => char.IsDigit(name[^1]) && name.Contains('.');

    /// <summary>Whether a heading has all the words of a name, as 'front sonar (cm)' and 'frontsonar' have for front.</summary>
    private static bool Mentions(Column column, string name) => Spelling.Words(name) is [_, ..] parts && parts.All(part =>
        Spelling.Words(column.Heading).Any(word => word == part || (part.Length > 3 && word.StartsWith(part, StringComparison.Ordinal))));

    private IEnumerable<Column> Unused => table.Columns.Where(column => !used.Contains(column.Index));
}
