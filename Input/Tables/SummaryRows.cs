namespace MindstormsNav.Input;

/// <summary>Tells the rows that people add to measurements, such as their mean, by their labels.</summary>
internal sealed class SummaryRows
{
    private const int MostShown = 10;

    /// <summary>Words that name nothing but a summary: in English, German, French, Spanish, Portuguese, Italian and Dutch.</summary>
    private static readonly string[] Clear = Spelling.Words("""
        mean average avg median sd std stdev stddev stdv deviation variance sum total summary minimum maximum statistics μ µ σ ø
        mittelwert durchschnitt standardabweichung stabw varianz summe moyenne médiane écart somme
        media média mediana promedio desviación desvio deviazione suma gemiddelde standaardafwijking
        """);

    /// <summary>Words that may as well be a name or a note, as Max is.</summary>
    private static readonly string[] Doubtful = Spelling.Words("min max count n range mode var st dev standard sigma spread rms rmse sem");

    private readonly IReadOnlyList<Column> columns;
    private readonly List<string> leftOut = [];

    /// <summary>The column that measurements start in.</summary>
    private readonly int first;

    /// <summary>Whether they start with a name such as Ada. A label such as Trial 3 is none.</summary>
    private readonly bool startWithName;

    /// <summary>Whether they start with a number, or with a label that has one.</summary>
    private readonly bool numbered;

    /// <summary>For each column of the measurements, whether it holds numbers.</summary>
    private readonly bool[] numeric;
    private bool afterSummary;
    private string? doubt;

    /// <param name="sample">The first rows.</param>
    /// <param name="columns">The header's columns.</param>
    public SummaryRows(IEnumerable<Cells> sample, IReadOnlyList<Column> columns)
    {
        this.columns = columns;
        Cells[] rows = [.. sample.Where(row => !IsKnown(row.ToArray().FirstOrDefault(IsLabel) ?? ""))];
        int[] all = [.. Enumerable.Range(0, rows.Select(row => row.Filled).DefaultIfEmpty().Max())];
        first = all.FirstOrDefault(index => Mostly(index, cell => cell.Length > 0));
        startWithName = Mostly(first, IsName);
        numbered = Mostly(first, cell => cell.Any(char.IsDigit));
        numeric = [.. all.Select(index => Mostly(index, cell => Numerals.TryParse(cell, out _)))];

        bool Mostly(int index, Func<string, bool> holds) => 2 * rows.Count(row => holds(row[index].ToString())) > rows.Length;
    }

    /// <summary>What to say of the rows that <see cref="LeavesOut"/> has seen.</summary>
    public IEnumerable<string> Notes => new[]
    {
        leftOut.Count == 0 ? null : $"These rows sum up the others, and are left out: {string.Join(", ", leftOut)}.",
        doubt is null ? null : $"The row {doubt} is read as a measurement. If it sums up the others, remove it.",
    }.OfType<string>();

    /// <summary>Whether the table's next row is a summary.</summary>
    public bool LeavesOut(Cells row, long line)
    {
        string? label = LabelOf(row, afterSummary);
        if (label is not null && leftOut.Count <= MostShown)
        {
            leftOut.Add(leftOut.Count < MostShown ? Shown(label) : "and more");
        }
        else if (label is null && doubt is null && Suspect(row) is string suspect)
        {
            doubt = Shown(suspect);
        }

        return afterSummary = label is not null;

        string Shown(string text) => $"{Spelling.Quote(text)} (line {line})";
    }

    /// <summary>A summary's label; null for a measurement.</summary>
    public string? LabelOf(Cells row, bool followsSummary = false)
    {
        for (int at = 0; at < row.Filled && numeric.Length > 0; at++)
        {
            // A label may be anywhere in a row that lacks its first cell. Else it is before the measurements, or in place of one.
            if (MayBeWord(row[at]) && (at <= first || row[first].IsEmpty || IsNumeric(at))
                && row[at].ToString() is string label && IsLabel(label))
            {
                return Summarises(label, at) ? label : null;
            }
        }

        return null;

        bool Summarises(string label, int at)
        {
            if (at != first && !IsNumeric(at) && columns.ElementAtOrDefault(at)?.Heading is [_, ..])
            {
                // This is a column of notes.
                return row[first].IsEmpty && IsClear(label);
            }

            if (at > first || (at == first && startWithName))
            {
                return IsClear(label) || (followsSummary && IsKnown(label));
            }

            return IsKnown(label) || (followsSummary && row.Filled > 1 && IsName(label));
        }
    }

    /// <summary>Whether a label can only be a summary's, as 'Mean range' and 'St. dev.' can.</summary>
    public static bool IsClear(string label) =>
        WordsOf(label) is var words && (words.Any(Clear.Contains) || (words.Length > 1 && words.All(Doubtful.Contains)));

    private static bool IsKnown(string label) => IsClear(label) || (WordsOf(label) is [string only] && Doubtful.Contains(only));

    /// <summary>The words before any value, as in 'Mean=41'. A label with a number of its own, such as 'max 2', names a trial.</summary>
    private static string[] WordsOf(string label) =>
        label.Split('=', ':', '(')[0] is string name && !name.Any(char.IsDigit) ? Spelling.Words(name) : [];

    /// <summary>A quick test that passes over numbers, which most cells are. Digits and signs come before all letters.</summary>
    private static bool MayBeWord(ReadOnlySpan<char> cell) => cell is [> '9', ..] and not "inf";

    /// <summary>A log may be called mean.csv.</summary>
    private static bool IsLabel(string cell) => cell is [char initial, ..] && char.IsLetter(initial) && !Numerals.IsMissing(cell)
        && !Numerals.TryParse(cell, out _) && !UserFolder.HasExtension(cell, ".csv", ".txt", ".xlsx", ".rdf", ".log", ".gz");

    private static bool IsName(string cell) => IsLabel(cell) && !cell.Any(char.IsDigit);

    private bool IsNumeric(int column) => column < numeric.Length && numeric[column];

    /// <summary>What makes a measurement look like a summary: a name among numbered rows, or a last cell such as 'mean'.</summary>
    private string? Suspect(Cells row)
    {
        ReadOnlySpan<char> start = row[first], end = row[Math.Max(0, row.Filled - 1)];
        return numbered && MayBeWord(start) && IsName(start.ToString()) ? start.ToString()
            : MayBeWord(end) && Clear.Contains(end.ToString(), StringComparer.OrdinalIgnoreCase) ? end.ToString() : null;
    }
}
