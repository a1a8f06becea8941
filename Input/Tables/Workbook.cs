using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using MindstormsNav.Core;

namespace MindstormsNav.Input;

/// <summary>An .xlsx workbook. Its table is the first visible sheet that has numbers, and a line's number is its row's.</summary>
internal static class Workbook
{
    /// <summary>Rows of a sheet that are searched for a number.</summary>
    private const int RowsSearched = 200;

    /// <summary>Excel's own limit.</summary>
    private const int MostRows = 1 << 20;

    // ExcelDataReader asks for Windows-1252 whether or not it needs it.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Whether a file's first bytes are a zip archive's, as a workbook's are.</summary>
    public static bool Starts(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8);

    public static IEnumerable<Line> ReadLines(string path, Action<string>? warn)
    {
        using FileStream file = InputFile.Open(path);
        using IExcelDataReader sheet = Guarded(path, () => Open(file, path, warn));
        long room = InputFile.MostUnpacked(file.Length);
        int width = 0;
        for (long row = 1; Guarded(path, sheet.Read); row++)
        {
            string[] cells = Guarded(path, () => Cells(sheet, width));
            if (cells.Sum(cell => cell.Length + 1L) is long length && length > Limits.LineLength)
            {
                throw new InputException(path, row, $"The row is over the limit of {Limits.LineLength} characters. Is it the right file?");
            }

            // A text is stored once and may be used in every cell, and empty cells are not stored at all.
            room -= length + sheet.FieldCount;
            width = cells.Length;
            yield return room >= 0
                ? new Line(row, string.Join('\t', cells), Ended: true) { HasCells = cells.Length > 1 }
                : throw new InputException(path, row, "The sheet is over the limit for a file of this size. Save it as CSV.");
        }
    }

    private static IExcelDataReader Open(FileStream file, string path, Action<string>? warn)
    {
        CheckParts(file, path);
        file.Position = 0;
        IExcelDataReader book = ExcelReaderFactory.CreateOpenXmlReader(file);
        List<(int Index, string Name)> tables = [];
        for (int index = 0; index < book.ResultsCount; index++, book.NextResult())
        {
            if (book.FieldCount > Limits.Columns || book.RowCount > MostRows)
            {
                throw new InputException(path, null, $"A sheet is over the limit of {Limits.Columns} columns or {MostRows} rows.");
            }

            if (book.VisibleState == "visible" && HasNumbers(book))
            {
                tables.Add((index, book.Name));
            }
        }

        if (tables.Count > 1)
        {
            warn?.Invoke($"{path}: Only the sheet {Spelling.Quote(tables[0].Name)} is read, and not {Spelling.Quote(tables[1].Name)}. "
                + "To read another, move it to the front.");
        }

        book.Reset();
        for (int index = 0; index < tables.FirstOrDefault().Index; index++)
        {
            book.NextResult();
        }

        return book;
    }

    /// <summary>Sheets are streamed, but the other parts are read whole.</summary>
    private static void CheckParts(FileStream file, string path)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        ZipArchiveEntry[] parts = [.. archive.Entries.Where(part => UserFolder.HasExtension(part.Name, ".xml", ".rels"))];
        if (!parts.Any(part => part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(path, null, "This is not an .xlsx workbook. Save it as one or as CSV, or take it out of its archive.");
        }

        if (archive.Entries.Sum(part => (double)part.Length) > InputFile.MostUnpacked(file.Length)
            || parts.Any(part => part.Length > Limits.DocumentLength && !part.FullName.Contains("worksheets", StringComparison.Ordinal)))
        {
            throw new InputException(path, null, "It unpacks to more than the limit for a workbook. If it is a log, save it as CSV.");
        }
    }

    private static bool HasNumbers(IExcelDataReader sheet)
    {
        for (int row = 0; row < RowsSearched && sheet.Read(); row++)
        {
            if (Enumerable.Range(0, sheet.FieldCount).Any(column => Numerals.TryParse(Text(sheet, column), out _)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The current row, up to its last filled cell and at least so wide.</summary>
    private static string[] Cells(IExcelDataReader sheet, int least)
    {
        int width = sheet.FieldCount;
        while (width > least && sheet.GetValue(width - 1) is null)
        {
            width--;
        }

        return [.. Enumerable.Range(0, width).Select(column => Text(sheet, column))];
    }

    private static string Text(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        double share when sheet.GetNumberFormatString(column) is [.., not '\\', '%'] =>
            $"{Numerals.Format(Numerals.Round(share * 100, 15))}%",
        double number => TableLines.Unambiguous(Numerals.Format(number)),
        TimeSpan time => $"{Numerals.Format(time.TotalSeconds)}s",

        // A time without a date comes as one on the day before Excel's calendar begins.
        DateTime { Year: < 1900 } time => $"{Numerals.Format(time.TimeOfDay.TotalSeconds)}s",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        string text => text.ReplaceLineEndings(" ").Replace('\t', ' ') is var plain && plain.TrimStart().StartsWith('"')
            ? $"\"{plain.Replace("\"", "\"\"")}\""
            : plain,
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    // The library has no one exception for a damaged file.
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            throw new InputException(path, null, $"The workbook is damaged. Save or copy it again. ({fault.Message})", fault);
        }
    }
}
