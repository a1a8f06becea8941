using System.IO.Compression;
using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Labs;

/// <summary>
/// Lists the files in a folder or a zip archive, and reads the C# among them. Nothing is unpacked to disk, so no name in an archive
/// can lead anywhere. One student's bad file fails that student alone.
/// </summary>
internal static class WorkReader
{
    // The limits, which docs/labs.md states. A zipped lab with its library and its build is about 20 MB. Chosen.
    private const int Megabyte = 1 << 20, LargestSource = Megabyte, DeepestArchive = 3, DeepestFolder = 30, LongestName = 120;
    private const int ClassEntries = 200_000, StudentEntries = 10_000;
    private const long ClassText = 100 * Megabyte, StudentText = 8 * Megabyte, LargestInnerArchive = 200 * Megabyte;

    private static readonly string[] BuildFolders = ["bin", "obj", LabProject.LibraryFolder];
    private static readonly string[] Litter = ["__MACOSX", "Thumbs.db", "desktop.ini"];

    public static bool IsArchive(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    public static HandedIn[] Read(string path)
    {
        if (Directory.Exists(path))
        {
            return [.. InFolder(path, [])];
        }

        if (!File.Exists(path) || !IsArchive(path))
        {
            throw new InputException(path, null, "There is no such folder or .zip file. 'mnav lab start NAME --out FOLDER' makes a lab.");
        }

        try
        {
            using FileStream stream = File.OpenRead(path);
            return [.. InArchive(stream, [], new Allowance(ClassEntries, ClassText), depth: 1)];
        }
        catch (InvalidDataException bad)
        {
            throw new InputException(path, null, $"It cannot be read as a zip archive. {bad.Message} Download it again, or unpack it.");
        }
    }

    /// <summary>A name that is harmless as a file's on any system.</summary>
    public static string Harmless(string name) =>
        string.Concat(name.TakeLast(LongestName).Select(c => char.IsControl(c) || "<>:\"/\\|?*".Contains(c) ? '_' : c));

    private static IEnumerable<HandedIn> InFolder(string folder, string[] path)
    {
        // Links are not followed: they may lead out of the submission, or round in a circle.
        foreach (FileSystemInfo entry in UserFolder.Entries(folder).Where(entry => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)))
        {
            string[] inner = [.. path, entry.Name];
            IEnumerable<HandedIn> found = entry switch
            {
                _ when IsSkipped(inner) => [],
                FileInfo { Length: 0 } => [new HandedIn(inner, "")],
                FileInfo file => InFile(file.OpenRead, inner, new Allowance(StudentEntries, StudentText), depth: 0),
                _ => InFolder(entry.FullName, inner).DefaultIfEmpty(new HandedIn([.. inner, ""])),
            };
            foreach (HandedIn file in found)
            {
                yield return file;
            }
        }
    }

    private static List<HandedIn> InArchive(Stream stream, string[] path, Allowance allowance, int depth)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
        allowance.TakeEntries(archive.Entries.Count);
        List<HandedIn> files = [];
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            // A folder's own entry ends in an empty name, which keeps an empty folder on the list.
            string[] parts = entry.FullName.Split('/', '\\');
            string[] inner =
                [.. path, .. parts[..^1].Where(part => part.Trim('.', ' ') != "").Append(parts[^1]).Take(DeepestFolder).Select(Harmless)];
            if (!IsSkipped(inner))
            {
                // Each archive in a class's archive is a student's, and has an allowance of its own.
                Allowance own = path is [] && IsArchive(inner[^1]) ? new Allowance(StudentEntries, StudentText) : allowance;
                files.AddRange(entry.IsEncrypted
                    ? [new HandedIn(inner, Problem: "It needs a password.")]
                    : InFile(entry.Open, inner, own, depth));
            }
        }

        return files;
    }

    private static IEnumerable<HandedIn> InFile(Func<Stream> open, string[] path, Allowance allowance, int depth)
    {
        try
        {
            if (IsArchive(path[^1]))
            {
                using Stream bytes = depth < DeepestArchive
                    ? Copy(open, allowance.ArchiveBytes, $"It unpacks to over {LargestInnerArchive / Megabyte} MB of archives.")
                    : throw new InvalidDataException($"Archives may lie only {DeepestArchive} deep.");
                allowance.ArchiveBytes -= bytes.Length;
                return InArchive(bytes, path, allowance, depth + 1).DefaultIfEmpty(new HandedIn([.. path, ""]));
            }

            if (!HandedIn.IsSourceName(path[^1]) && path[^1] != LabProject.HandoutFile)
            {
                return [new HandedIn(path)];
            }

            allowance.TakeText(0);
            using var text = new StreamReader(Copy(open, LargestSource, "It is over 1 MB."));
            allowance.TakeText(text.BaseStream.Length);
            return [new HandedIn(path, text.ReadToEnd())];
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or UnauthorizedAccessException or NotSupportedException)
        {
            return [new HandedIn(path, Problem: $"It cannot be read. {fault.Message}")];
        }
    }

    /// <summary>The size that an archive claims for an entry may be a lie, so the bytes are counted.</summary>
    private static MemoryStream Copy(Func<Stream> open, long most, string otherwise)
    {
        using Stream from = open();
        var copy = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (from.Read(buffer) is > 0 and int count)
        {
            copy.Write(buffer, 0, copy.Length + count <= most ? count : throw new InvalidDataException(otherwise));
        }

        copy.Position = 0;
        return copy;
    }

    private static bool IsSkipped(string[] path) => path[..^1].Any(BuildFolders.Contains) || path.Any(part =>
        UserFolder.IsSkipped(part) || Litter.Contains(part) || part.EndsWith(Submission.PicturesSuffix, StringComparison.Ordinal));

    /// <summary>What an archive may still unpack, together with the archives inside it.</summary>
    private sealed class Allowance(int mostEntries, long mostText)
    {
        private long entries, text;

        public long ArchiveBytes { get; set; } = LargestInnerArchive;

        public void TakeEntries(int count) => Require((entries += count) <= mostEntries, $"{mostEntries} entries");

        public void TakeText(long bytes) => Require((text += bytes) <= mostText, $"{mostText / Megabyte} MB of C#");

        private static void Require(bool within, string limit)
        {
            if (!within)
            {
                throw new InvalidDataException($"The archive has over {limit}.");
            }
        }
    }
}
