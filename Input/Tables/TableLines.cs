namespace MindstormsNav.Input;

/// <summary>The lines of a table, whatever kind of file holds it. The rows of a binary file come as cells with tabs between.</summary>
internal static class TableLines
{
    private const int StartLength = 4096;

    /// <summary>Streams the lines. The kind of file is told by its content.</summary>
    public static IEnumerable<Line> Read(string path, Action<string>? warn = null)
    {
        var start = new byte[StartLength];
        using (var file = new InputFile(path))
        {
            start = start[..file.Read(start)];
        }

        return Workbook.Starts(start) ? Workbook.ReadLines(path, warn)
            : Ev3DataLog.Starts(start) ? Ev3DataLog.ReadLines(path, start, warn)
            : LineReader.ReadLines(path);
    }

    /// <summary>The tables in a folder, in order of name: its CSV files, or if it has none, its workbooks and EV3 data logs.</summary>
    public static string[] InFolder(string folder, Func<string, bool>? wanted = null)
    {
        string[] files = [.. UserFolder.Files(folder).Where(file => wanted?.Invoke(file) ?? true)];
        return Find(".csv") is [_, ..] texts ? texts : [.. Find(".xlsx"), .. Find(".rdf")];

        string[] Find(string extension) => [.. files.Where(file => UserFolder.HasExtension(file, extension))];
    }

    /// <summary>A number's text, with a further zero where its point could be taken for a thousands mark.</summary>
    public static string Unambiguous(string number) => Numerals.MayBeThousands(number, '.') ? number + "0" : number;
}
