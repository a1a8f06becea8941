using System.Globalization;
using MindstormsNav.Input;

namespace MindstormsNav.Files;

/// <summary>A foreign table that answers to the names of a log's columns, through a mapping.</summary>
internal sealed class MappedTable(Table table, IReadOnlyList<ColumnMapping> mappings) : LogTable(table)
{
    public override Column? Named(string name)
    {
        name = Spelling.Normalise(name);
        if ((Mapping(name) ?? (name.EndsWith(".true", StringComparison.Ordinal) ? Mapping("*.true") : null)) is not ColumnMapping mapping)
        {
            // A robot that only drives along a line has no turn rate to log.
            return base.Named(name)
                ?? (name == "cmd_w" && Named("cmd_v") is Column speed ? new Column(speed.Index, name, null) { Scale = 0 } : null);
        }

        Column source = Source(mapping.Source).WithLikelyUnit() with { Name = name, Scale = mapping.Scale };

        // In range_mm*0.001 the factor is the conversion, which must not be made twice.
        bool converted = Unit.Find(source.UnitName ?? "") is { Factor: not 1 } unit
            && Math.Abs(Math.Abs(mapping.Scale) / unit.Factor - 1) < 0.01;
        return mapping.UnitName is not null || converted ? source with { UnitName = mapping.UnitName, UnitIsGuess = false } : source;
    }

    private ColumnMapping? Mapping(string target) => mappings.LastOrDefault(mapping => mapping.Target == target);

    /// <summary>The column with a whole heading, or else a name, or else a number.</summary>
    private Column Source(string name) => Table.Columns.Where(column => column.Heading == name).ToArray() is [Column only] ? only
        : Table.Named(Column.FromHeading(0, name).Name)
            ?? (!int.TryParse(name, CultureInfo.InvariantCulture, out int number) || number < 1 ? throw Table.Missing(name)
                : HasColumns(number) ? Table.At(number - 1)
                : throw Table.Fault($"There is no column '{name}': no row has so many cells. Count them from 1, and correct --column."));

    /// <summary>Without a header, a column may begin on any row.</summary>
    private bool HasColumns(int count)
    {
        if (Table.Columns.Count >= count)
        {
            return true;
        }

        using var again = Table.Open(Table.Path);
        while (again.Next())
        {
            if (again.Width >= count)
            {
                return true;
            }
        }

        return false;
    }
}
