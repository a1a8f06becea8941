using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Files;

/// <summary>Sorts the files that a user names, in any order or as their folder, by what they hold.</summary>
internal static class SourceFiles
{
    /// <summary>
    /// The files by the role that <paramref name="recognise"/> finds for each, in order of name. It returns null for none.
    /// </summary>
    public static ILookup<string, string> Sort(IEnumerable<string> paths, Func<string, string?> recognise, Action<string>? warn)
    {
        List<(string Role, string Path)> found = [];
        foreach (string path in paths)
        {
            if (Directory.Exists(path))
            {
                found.AddRange(
                    from file in UserFolder.Files(path) let role = Try(recognise, file) where role is not null select (role, file));
            }
            else if ((IsPicture(path) ? null : recognise(path)) is string role)
            {
                found.Add((role, path));
            }
            else
            {
                warn?.Invoke($"{path}: This file is not one that the format uses, and is left out.");
            }
        }

        return found.DistinctBy(file => Path.GetFullPath(file.Path)).OrderBy(file => file.Path, StringComparer.Ordinal)
            .ToLookup(file => file.Role, file => file.Path);
    }

    /// <summary>The files that are named, and the tables in the folders that are.</summary>
    public static IEnumerable<string> Tables(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? TableLines.InFolder(path) : [path]);

    /// <summary>The one file with a role, or null if there is none.</summary>
    public static string? Single(this IEnumerable<string> files, string role) => files.Take(2).ToArray() switch
    {
        [] => null,
        [string file] => file,
        var both => throw new InputException($"Both {both[0]} and {both[1]} hold {role}. Name only the files of one recording."),
    };

    /// <summary>The files of a role that lie beside another, for those that describe a whole set and are easily forgotten.</summary>
    public static IEnumerable<string> Beside(string file, string role, Func<string, string?> recognise) =>
        Sort([Path.GetDirectoryName(Path.GetFullPath(file))!], recognise, null)[role];

    /// <summary>The cells of a table's first row of numbers; none if it has no such row.</summary>
    public static string[] FirstNumbers(string path)
    {
        using Table table = Table.Open(path);
        return table.Sample.FirstOrDefault(row => row.All(cell => Numerals.TryParse(cell, out _))) ?? [];
    }

    /// <summary>A table without a header, of which each row starts with so many numbers.</summary>
    public static List<double[]> ReadNumbers(string path, int width, Action<string>? warn)
    {
        using Table table = Table.Open(path, warn);
        Column[] columns = [.. Enumerable.Range(0, width).Select(index => table.At(index))];
        List<double[]> rows = [];
        while (table.Next())
        {
            rows.Add([.. columns.Select(table.RequireNumber)]);
        }

        return rows.Count > 0 ? rows : throw new InputException(path, null, "The file has no rows.");
    }

    private static bool IsPicture(string path) => UserFolder.HasExtension(path, ".png", ".jpg", ".pgm", ".pdf");

    // A folder also holds pictures, licences and the like.
    private static string? Try(Func<string, string?> recognise, string file)
    {
        try
        {
            return recognise(file);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
