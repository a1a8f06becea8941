using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Files;

/// <summary>
/// The proof that mnav wrote a file and that nobody has changed it since: a hidden list in its folder, with each file's checksum, kind
/// and name. It is not inside the files, since other programs read those, and a CSV table has no place for it.
/// </summary>
internal static class ChecksumList
{
    private const string Name = ".mnav-checksums";

    private const string Heading = "# The files that mnav wrote here. It replaces only those that are unchanged. This list may be deleted.";

    /// <summary>Whether a file was written as this kind, and still has the same bytes.</summary>
    public static bool Prove(string file, OutputKind kind) => kind.Name is not null && Lines(file).Contains(LineFor(file, kind));

    /// <summary>Lists a file that has just been written. Hold the folder's lock.</summary>
    public static void Record(string file, OutputKind kind)
    {
        try
        {
            if (kind.Name is not null && SafeFile.HasContent(file))
            {
                IEnumerable<string> others = Lines(file).Where(line => line.Split('\t', 3) is [_, _, string name]
                    && name != Path.GetFileName(file) && File.Exists(Beside(file, name)));
                SafeFile.WriteText(Beside(file, Name), string.Join('\n', [Heading, .. others, LineFor(file, kind), ""]));
                if (OperatingSystem.IsWindows())
                {
                    File.SetAttributes(Beside(file, Name), FileAttributes.Hidden);
                }
            }
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            // The output itself is whole. Without its proof, the next run keeps a copy of it.
        }
    }

    public static ulong Of(string file)
    {
        using FileStream stream = InputFile.Open(file);
        return Checksum.Of(stream);
    }

    private static string LineFor(string file, OutputKind kind) => $"{Of(file):x16}\t{kind.Name}\t{Path.GetFileName(file)}";

    private static string Beside(string file, string name) => Path.Combine(Path.GetDirectoryName(file)!, name);

    private static string[] Lines(string file)
    {
        try
        {
            return File.ReadAllLines(Beside(file, Name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
