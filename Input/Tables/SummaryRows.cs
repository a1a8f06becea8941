namespace MindstormsNav.Input;

/// <summary>Tells the rows that people add to measurements, such as their mean, by their labels.</summary>
internal sealed class SummaryRows
{
    private const int MostShown = 10;

    /// <summary>Words that name nothing but a summary: in English, German, French, Spanish, Portuguese, Italian and Dutch.</summary>
    private static readonly string[] Clear = Spelling.Words("""
        mean average avg median sd std stdev stddev stdv dev deviation variance sum total summary minimum maximum statistics μ µ σ ø
        mittelwert durchschnitt standardabweichung stabw varianz summe moyenne médiane écart somme
        media média mediana promedio desviación desvio deviazione suma gemiddelde standaardafwijking
        """);

    /// <summary>Words that may as well be a name or a note, as Max is.</summary>
    private static readonly string[] Doubtful = Spelling.Words("min max count n range mode var st standard sigma spread rms rmse sem");

    private readonly IReadOnlyList<Column> columns;
    private readonly List<string> leftOut = [];

    /// <summary>The column that measurements start in.</summary>
    private readonly int first;

    /// <summary>Whether they start with a name such as Ada. A label such as Trial 3 is none.</summary>
    private readonly bool startWithName;

    /// <summary>For each column of the measurements, whether it holds numbers.</summary>
    private readonly bool[] numeric;
    private bool afterSummary;
    private string? doubt;

    /// <param name="sample">The first rows.</param>
    /// <param name="columns">The header's columns.</param>
    public SummaryRows(IEnumerable<Cells> sample, IReadOnlyList<Column> columns)
    {
        this.columns = columns;
        Cells[] rows = [.. sample.Where(row => !Spelling.Words(row.ToArray().FirstOrDefault(IsLabel) ?? "").Any(IsKnown))];
        int[] all = [.. Enumerable.Range(0, rows.Select(row => row.Filled).DefaultIfEmpty().Max())];
        first = all.FirstOrDefault(index => Mostly(index, cell => cell.Length > 0));
        startWithName = Mostly(first, IsName);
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
        else if (label is null && numeric.ElementAtOrDefault(first) && row[first] is [> '9', ..] && IsName(row[first].ToString()))
        {
            doubt ??= Shown(row[first].ToString());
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
            if (row[at] is [> '9', ..] and not "inf" && (at <= first || row[first].IsEmpty || (at < numeric.Length && numeric[at]))
                && row[at].ToString() is string label && IsLabel(label))
            {
                bool isKnown = Spelling.Words(label).Any(IsKnown);
                bool amongNotes = at != first && columns.ElementAtOrDefault(at)?.Heading is [_, ..] && !numeric.ElementAtOrDefault(at);
                bool isSummary = amongNotes ? row[first].IsEmpty && IsClear(label)
                    : at > first || (at == first && startWithName) ? IsClear(label) || (followsSummary && isKnown)
                    : isKnown || (followsSummary && row.Filled > 1 && IsName(label));
                return isSummary ? label : null;
            }
        }

        return null;
    }

    /// <summary>Whether a label can only be a summary's.</summary>
    public static bool IsClear(string label) => Spelling.Words(label).Any(Clear.Contains);

    private static bool IsKnown(string word) => Clear.Contains(word) || Doubtful.Contains(word);

    /// <summary>A log may be called mean.csv.</summary>
    private static bool IsLabel(string cell) => cell is [char initial, ..] && char.IsLetter(initial) && !Numerals.IsMissing(cell)
        && !Numerals.TryParse(cell, out _) && !UserFolder.HasExtension(cell, ".csv", ".txt", ".xlsx", ".rdf", ".log", ".gz");

    private static bool IsName(string cell) => IsLabel(cell) && !cell.Any(char.IsDigit);
}
