using System.Text.RegularExpressions;

namespace MindstormsNav.Input;

/// <summary>How a table is laid out, judged from its first lines.</summary>
/// <param name="Delimiter">What divides the cells.</param>
/// <param name="Columns">The header's columns; none if there is no header.</param>
/// <param name="FirstRow">How many of those lines come before the data.</param>
internal sealed partial record TableLayout(char Delimiter, IReadOnlyList<Column> Columns, int FirstRow)
{
    public const string Delimiters = ";\t,| ";

    /// <summary>Whether a line is a comment. Spreadsheets put some in quotes, and write their errors as #DIV/0! or ###.</summary>
    public static bool IsComment(string line) => line.AsSpan().TrimStart(" \"") is ['#', ..] text && !SpreadsheetError().IsMatch(text);

    /// <summary>Finds the delimiter and the header, which is the line with the most of the <paramref name="expected"/> names.</summary>
    public static TableLayout Detect(IReadOnlyList<string> lines, IReadOnlySet<string> expected, bool onlyTabs)
    {
        // Each line is split with every delimiter. The right one gives numbers, and under a header, the names that are expected.
        Trial best = (onlyTabs ? "\t" : Delimiters).Select(delimiter => Try(delimiter, lines, expected))
            .MaxBy(trial => (trial.Known, trial.Score, !trial.Mixed))!;

        // Under a single heading, a comma can only be a decimal one. Unless that heading is a title.
        return best.Layout is not { Columns: [Column only], Delimiter: ',' } ? best.Layout
            : best.Known > 0 || Unit.Find(only.WithLikelyUnit().UnitName ?? "") is not null ? best.Layout with { Delimiter = ';' }
            : best.Layout with { Columns = [] };
    }

    private static Trial Try(char delimiter, IReadOnlyList<string> lines, IReadOnlySet<string> expected)
    {
        var cells = new Cells(delimiter);
        Column[] header = [];
        int firstRow = 0;
        int known = 0;
        int score = 0;
        bool inData = false;
        bool mixed = false;
        bool afterNumbers = false;
        int rowWidth = UsualWidth(cells, lines);

        // Cells such as 10 cm may be headings if only one line has them.
        bool unitsInCells = lines.Count(line => !IsComment(line) && cells.Split(line).ToArray().Any(IsNumberWithUnit)) > 1;
        for (int i = 0; i < lines.Count; i++)
        {
            // NumPy writes the header as a comment.
            bool comment = IsComment(lines[i]);
            string[] row = cells.Split(comment ? lines[i].TrimStart(' ', '#') : lines[i]).ToArray();
            int numbers = row.Count(cell => Numerals.TryParse(cell, out _) || (unitsInCells && IsNumberWithUnit(cell)));
            int words = row.Count(cell => !Numerals.IsMissing(cell)) - numbers;
            score += comment ? 0 : 2 * numbers - words;
            inData |= !comment && numbers > words;
            afterNumbers |= !comment && numbers > 0 && header.Length > 0;
            if (numbers > 0 || (words == 0 && (header.Length < 2 || !row.Contains("-"))) || (comment && inData))
            {
                continue;
            }

            Column[]? otherwise = row.Length == 1 && rowWidth > 1 ? DividedOtherwise(row[0], rowWidth) : null;
            Column[] columns = otherwise ?? Headings(row, delimiter);
            int names = columns.Count(column => expected.Contains(column.Name) || expected.Contains(column.WithSuffixAsUnit()?.Name ?? ""));
            bool headsSummary = afterNumbers && names == 0 && row is [string label, ..] && SummaryRows.IsClear(label);
            if (headsSummary || (comment && (names == 0 || !FitsNextLine(i, columns.Length))))
            {
                continue;
            }

            if (!comment && i == firstRow && header.Length > 0 && names == 0 && WithUnits(header, row) is Column[] withUnits)
            {
                header = withUnits;
                firstRow = i + 1;
            }
            else if (names > known || (names == known && !inData && columns.Length >= header.Length))
            {
                header = columns;
                firstRow = i + 1;
                known = names;
                mixed = otherwise is not null;
            }
        }

        // Spaces also lie inside headings, so a name among more pieces than the rows have cells is no evidence.
        bool inPieces = delimiter == ' ' && header.Length > rowWidth
            && lines.Skip(firstRow).Any(line => line.AsSpan().ContainsAny(";\t,|"));
        return new Trial(new TableLayout(delimiter, header, firstRow), inPieces ? 0 : known, score, mixed);

        bool FitsNextLine(int i, int width) => i + 1 < lines.Count && !IsComment(lines[i + 1])
            && cells.Split(lines[i + 1]).Count == width && Numerals.TryParse(cells[0], out _);
    }

    /// <summary>The median number of cells in the lines that have a number; 0 if none has.</summary>
    private static int UsualWidth(Cells cells, IReadOnlyList<string> lines)
    {
        int[] widths =
        [
            .. from line in lines
               where !IsComment(line) && cells.Split(line).ToArray().Any(cell => Numerals.TryParse(cell, out _))
               select cells.Count,
        ];
        return widths.Order().ElementAtOrDefault(widths.Length / 2);
    }

    /// <summary>The columns of a header that was typed with another delimiter than its rows have; null if it is no such header.</summary>
    private static Column[]? DividedOtherwise(string line, int width) => Delimiters
        .Select(delimiter => Headings(new Cells(delimiter).Split(line).ToArray(), delimiter))
        .FirstOrDefault(columns => columns.Length == width && columns.All(column => CouldBeName(column.Heading)));

    private static bool IsNumberWithUnit(string cell) => cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1 is > 0 and int end
        && Numerals.TryParse(cell.AsSpan(0, end), out _) && Unit.Find(cell[end..].Trim()) is { Dimension: not Dimension.Number };

    private static bool CouldBeName(string word) => !Numerals.TryParse(word, out _) && Unit.Find(word)?.Dimension != Dimension.Length;

    private static Column[] Headings(string[] row, char delimiter)
    {
        List<string> headings = [];
        foreach (string cell in row)
        {
            if (delimiter == ' ' && headings.Count > 0 && cell is ['(' or '[', ..])
            {
                headings[^1] += cell;
            }
            else
            {
                headings.Add(cell);
            }
        }

        return [.. headings.Select((heading, index) => Column.FromHeading(index, heading))];
    }

    // Data loggers put the units in a row of their own. One that we do not know is an error only if its column is used.
    private static Column[]? WithUnits(Column[] header, string[] row)
    {
        string[] units = [.. row.Select(cell => cell.Trim('(', ')', '[', ']'))];
        int unknown = units.Count(unit => unit.Length > 0 && Unit.Find(unit) is null);
        return unknown == 0 || 2 * unknown < units.Count(unit => unit.Length > 0) ? [.. header.Select(WithUnit)] : null;

        Column WithUnit(Column column) =>
            units.ElementAtOrDefault(column.Index) is null or "" or "-" ? column : column with { UnitName = units[column.Index] };
    }

    [GeneratedRegex(@"^#(N/A|[A-Z/0]+[!?]|#+(?=[,;\t]+[-0-9]))")]
    private static partial Regex SpreadsheetError();

    /// <param name="Layout">The layout with one delimiter.</param>
    /// <param name="Known">How many of the expected names its header has.</param>
    /// <param name="Score">How well its cells are numbers.</param>
    /// <param name="Mixed">Whether its header needs another delimiter.</param>
    private sealed record Trial(TableLayout Layout, int Known, int Score, bool Mixed);
}
