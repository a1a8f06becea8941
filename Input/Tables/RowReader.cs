using MindstormsNav.Core;

namespace MindstormsNav.Input;

/// <summary>Steps through a table's rows, past titles, comments and blanks, and checks that each has the table's shape.</summary>
internal sealed class RowReader : IDisposable
{
    private const int SampleLines = 60, MostComments = 20;
    private readonly string path;
    private readonly Action<string>? warn;
    private readonly IEnumerator<Line> reader;
    private readonly Queue<Line> ahead = [];
    private readonly string? headerText;
    private readonly SummaryRows summaries;
    private readonly RowWidths widths;
    private string? previous;
    private bool endedEmpty;

    public RowReader(string path, Action<string>? warn, IReadOnlySet<string> expected)
    {
        this.path = path;
        this.warn = warn;
        reader = TableLines.Read(path, warn).GetEnumerator();
        try
        {
            List<Line> sample = ReadSample();
            Layout = Detect(sample);

            // Rows of one cell do not show what divides the cells of columns that begin later.
            if (Layout.Columns.Count <= 1 && !sample.Any(HasSeveralNumbers) && sample.Count >= SampleLines)
            {
                Layout = Detect([.. sample, .. TableLines.Read(path).Where(HasSeveralNumbers).Take(SampleLines)]);
            }

            ahead = new Queue<Line>(sample.Skip(Layout.FirstRow));
            Cells = new Cells(Layout.Delimiter);
            Line = Layout.FirstRow > 0 ? sample[Layout.FirstRow - 1].Number : 1;
            headerText = Layout.FirstRow > 0 ? sample[Layout.FirstRow - 1].Text : null;
            summaries = new SummaryRows(RowsAhead, Layout.Columns);
            widths = new RowWidths(path, Layout, new RowShapes(MeasurementsAhead), warn);
        }
        catch
        {
            reader.Dispose();
            throw;
        }

        TableLayout Detect(List<Line> lines) =>
            TableLayout.Detect([.. lines.Select(line => line.Text)], expected, lines.Any(line => line.HasCells));
    }

    public TableLayout Layout { get; }

    public Cells Cells { get; }

    /// <summary>The number of the current line; before the first row, the header's.</summary>
    public long Line { get; private set; }

    /// <summary>The first rows, before any has been read.</summary>
    public IEnumerable<string[]> Sample => MeasurementsAhead.Select(row => row.ToArray());

    private IEnumerable<Cells> RowsAhead =>
        ahead.Where(line => !TableLayout.IsComment(line.Text)).Select(line => new Cells(Layout.Delimiter).Split(line.Text));

    private IEnumerable<Cells> MeasurementsAhead => RowsAhead.Where(row => summaries.LabelOf(row) is null);

    public bool Next()
    {
        while (Take() is Line line)
        {
            Line = line.Number;
            if (TableLayout.IsComment(line.Text) || line.Text == headerText || Cells.Split(line.Text).Filled == 0)
            {
                continue;
            }

            line = JoinQuoted(line);
            if (summaries.LeavesOut(Cells, Line))
            {
                continue;
            }

            if (!line.Ended && LooksCutOff())
            {
                warn?.Invoke($"{path}, line {Line}: The last line is cut off, perhaps by a crash, and is left out.");
                break;
            }

            widths.Check(Cells, Line);
            previous = line.Text;
            endedEmpty = endedEmpty || Cells.Filled < Cells.Count;
            return true;
        }

        foreach (string note in summaries.Notes)
        {
            warn?.Invoke($"{path}: {note}");
        }

        return false;
    }

    public void Dispose() => reader.Dispose();

    private static bool HasSeveralNumbers(Line line) => !TableLayout.IsComment(line.Text) && !Numerals.TryParse(line.Text.Trim(), out _)
        && line.Text.Split(TableLayout.Delimiters.ToCharArray()).Count(cell => Numerals.TryParse(cell.Trim('"'), out _)) > 1;

    private Line? Take() => ahead.TryDequeue(out Line line) ? line : Read();

    private Line? Read() => reader.MoveNext() ? reader.Current : null;

    private List<Line> ReadSample()
    {
        List<Line> sample = [];
        for (long size = 0; sample.Count < SampleLines + MostComments && size < Limits.LineLength && Read() is Line line;)
        {
            bool comment = TableLayout.IsComment(line.Text);
            if (comment && sample.Count > 0 && TableLayout.IsComment(sample[^1].Text))
            {
                sample[^1] = line;
            }
            else if (line.Text.AsSpan().ContainsAnyExcept(" \t,;\""))
            {
                sample.Add(line);
                size += line.Text.Length;
            }

            if (!comment && line.Text.Length > Limits.Columns && ",;\t".Any(mark => line.Text.AsSpan().Count(mark) >= Limits.Columns))
            {
                throw new InputException(path, line.Number, $"The line is over the limit of {Limits.Columns} columns.");
            }
        }

        return sample;
    }

    // A note typed in a spreadsheet may hold line breaks.
    private Line JoinQuoted(Line line)
    {
        for (int joined = 0; Cells.OpenQuote && line.Ended; joined++)
        {
            line = joined < 20 && Take() is Line more
                ? more with { Text = $"{line.Text} {more.Text}" }
                : throw new InputException(path, Line, "A quotation mark is never closed. Remove it.");
            Cells.Split(line.Text);
        }

        return line;
    }

    // Editors often leave out the last line end, so that alone proves nothing.
    private bool LooksCutOff()
    {
        Cells before = new Cells(Layout.Delimiter).Split(previous ?? "");
        int width = previous is null ? Layout.Columns.Count : before.Count;
        ReadOnlySpan<char> last = Cells[Cells.Count - 1], usual = before[Cells.Count - 1];

        // A last cell that is only the start of the one above it, such as 12 under 12345, was cut off.
        bool shortened = usual.StartsWith(last) && usual.Length > last.Length && !last.ContainsAny('.', ',')
            && (last.IsEmpty ? !endedEmpty : char.IsAsciiDigit(usual[last.Length]));
        return shortened || Cells.OpenQuote || Cells.Count < (Layout.Columns.Count > 0 ? Math.Min(width, Layout.Columns.Count) : width)
            || last is "-" or "i" or "in" or [.., >= '0' and <= '9', 'e' or 'E'] or [.., 'e' or 'E', '-' or '+'];
    }
}
