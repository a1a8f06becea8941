using MindstormsNav.Core;

namespace MindstormsNav.Input;

/// <summary>Checks that each cell of a row is under its own heading.</summary>
internal sealed class RowWidths(string path, TableLayout layout, RowShapes shapes, Action<string>? warn)
{
    private bool warnedOfShortRow, warnedOfSplitNumber;

    public void Check(Cells row, long line)
    {
        int width = layout.Columns.Count;
        bool fitsHeader = width == 0 || row.Count <= width;
        if (layout.Delimiter == ',' && !(fitsHeader && warnedOfSplitNumber) && shapes.SplitNumber(row, fitsHeader) is string number)
        {
            var fault = new InputException(path, line, $"The row has more cells than the others, and {Spelling.Quote(number)} is two "
                + $"of them. If it has a decimal comma, write {Spelling.Quote(number.Replace(',', '.'))}."
                + (fitsHeader ? "" : " Otherwise remove the extra comma."));
            if (!fitsHeader)
            {
                throw fault;
            }

            warnedOfSplitNumber = true;
            warn?.Invoke(fault.Message);
        }

        if (width > 0 && row.Filled > width && layout.Delimiter is ',' or ' ' && Numerals.TryParse(row[width], out _))
        {
            throw new InputException(path, line, $"The row has {row.Filled} cells, but the header has {width}. Name every column"
                + (layout.Delimiter == ',' ? "; and if the numbers have decimal commas, save with semicolons between the cells." : "."));
        }

        // A single cell is the first column's, as the time is before the other columns begin.
        if (row.Count < width && row.Count > 1 && layout.Delimiter == ' ')
        {
            throw new InputException(path, line, $"The row has {row.Count} cells, but the header has {width}, and spaces cannot show "
                + "which are empty. Write nan in those, or save with commas between the cells.");
        }

        if (row.Count < width && !warnedOfShortRow)
        {
            warnedOfShortRow = true;
            warn?.Invoke($"{path}, line {line}: The row has {row.Count} cells, but the header has {width}. The rest are taken as empty.");
        }
    }
}
