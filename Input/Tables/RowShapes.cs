namespace MindstormsNav.Input;

/// <summary>
/// Finds a decimal comma that has split a number into two cells, by comparing its row with the table's first rows.
/// A row's shape has a letter for each cell: empty, a whole number, a fraction, or text.
/// </summary>
internal sealed class RowShapes
{
    private const char Empty = 'e', Whole = 'w', Fraction = 'f', Text = 't';

    /// <summary>Bounds the work for a very wide row. Chosen.</summary>
    private const int MostPairs = 50;

    private readonly string[] usual;
    private readonly int usualWidth;

    public RowShapes(IEnumerable<Cells> sample)
    {
        // Most rows may have such a comma, so the usual width is not the median one.
        string[] shapes = [.. sample.Select(Of).OrderBy(shape => shape.Length)];
        usualWidth = shapes.ElementAtOrDefault(shapes.Length / 4)?.Length ?? 0;
        usual = [.. shapes.Where(shape => shape.Length <= usualWidth).Distinct()];
    }

    /// <summary>
    /// The two cells, such as 1,5, that make a row wider than usual; null if it is more like the others as it stands.
    /// </summary>
    /// <param name="row">The row.</param>
    /// <param name="fitsHeader">Whether the row is possible as it stands, so that only a perfect likeness counts against it.</param>
    public string? SplitNumber(Cells row, bool fitsHeader)
    {
        if (row.Count <= usualWidth || usual.Length == 0)
        {
            return null;
        }

        string shape = Of(row);
        if (shape.AsSpan(Math.Max(0, usualWidth - 1)).TrimEnd(Empty) is [Text, .., Text])
        {
            // The extra comma is in a note at the end.
            return null;
        }

        int misfit = Misfit(shape);
        return Enumerable.Range(0, misfit == 0 ? 0 : row.Count - 1)
            .Where(i => shape[i] == Whole && shape[i + 1] == Whole && char.IsAsciiDigit(row[i + 1][0])).Take(MostPairs)
            .Select(i => (Text: $"{row[i]},{row[i + 1]}", Misfit: Misfit($"{shape[..i]}{Fraction}{shape[(i + 2)..]}")))
            .Where(joined => joined.Misfit <= (fitsHeader ? 0 : misfit)).OrderBy(joined => joined.Misfit).FirstOrDefault().Text;
    }

    private static string Of(Cells row) => string.Concat(Enumerable.Range(0, row.Count).Select(i => Of(row[i])));

    // A number may have its unit after it.
    private static char Of(ReadOnlySpan<char> cell) => Numerals.IsMissing(cell) ? Empty
        : cell.TrimStart("+-−.") is not [>= '0' and <= '9', ..] ? Text
        : cell.ContainsAny('.', ',') ? Fraction : Whole;

    /// <summary>How far a shape is from the nearest usual one.</summary>
    private int Misfit(string shape) => usual.Min(other => shape.Zip(other.PadRight(shape.Length, Empty), Misfit).Sum());

    /// <summary>Whole numbers and fractions mix freely, a cell is sometimes empty, and text is seldom among numbers. Chosen.</summary>
    private static int Misfit(char a, char b) => a == b ? 0 : a == Empty || b == Empty ? 2 : a == Text || b == Text ? 4 : 1;
}
