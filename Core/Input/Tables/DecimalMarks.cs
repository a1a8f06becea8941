namespace MindstormsNav.Core;

/// <summary>Learns from a table's cells which decimal mark it uses, so that 1,234 is never read as the wrong number.</summary>
internal sealed class DecimalMarks(char delimiter)
{
    private bool points, commas;

    /// <summary>Takes note of a number's mark, unless it may be one of thousands.</summary>
    public void Learn(ReadOnlySpan<char> number)
    {
        int at = number.LastIndexOfAny('.', ',');
        if (at >= 0 && number.IndexOf(number[at]) == at && !Numerals.MayBeThousands(number, number[at]))
        {
            (points, commas) = (points || number[at] == '.', commas || number[at] == ',');
        }
    }

    /// <summary>Whether a number's mark may be one of thousands, and nothing in the table says that it is not.</summary>
    public bool IsAmbiguous(ReadOnlySpan<char> number) => commas
        ? !points && Numerals.MayBeThousands(number, '.')
        : (points || delimiter != ';') && Numerals.MayBeThousands(number, ',');
}
