using System.Text;
using MindstormsNav.Core;

namespace MindstormsNav.Input;

/// <summary>Writes files whole or not at all. A command's outputs go through <c>Output</c>, which also guards what was there.</summary>
internal static class SafeFile
{
    /// <summary>Writes beside the file and then takes its place, so that a failure leaves the old one whole. Makes the folder.</summary>
    public static void Write(string path, Action<Stream> write) => Write([(path, write)]);

    /// <summary>The same for several files. None takes its place until all are written.</summary>
    /// <param name="files">Each one's path, and what writes its bytes.</param>
    /// <param name="commit">Puts them in their places, for a caller who has more to do at that moment.</param>
    public static void Write(IEnumerable<(string Path, Action<Stream> Write)> files, Action<PendingFile[]>? commit = null)
    {
        List<PendingFile> pending = [];
        try
        {
            foreach ((string path, Action<Stream> write) in files)
            {
                pending.Add(new PendingFile(path, write));
            }

            commit ??= all => Array.ForEach(all, file => file.Commit());
            commit([.. pending]);
        }
        finally
        {
            pending.ForEach(file => file.Dispose());
        }
    }

    /// <summary>The same for text, as UTF-8.</summary>
    public static void WriteText(string path, string text) => Write(path, AsUtf8(text));

    /// <summary>What writes a text's bytes.</summary>
    public static Action<Stream> AsUtf8(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Finds out whether a file or a folder can be written, and leaves nothing behind.</summary>
    /// <exception cref="InputException">It cannot.</exception>
    public static void CheckWritable(string path, bool isFolder = false)
    {
        string file = isFolder ? Path.Combine(path, TemporaryName()) : path;
        CheckName(file);
        string target = Resolve(file), folder = Path.GetDirectoryName(target)!;
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is string parent)
        {
            folder = parent;
        }

        if (File.Exists(folder))
        {
            throw new InputException(path, null, $"Cannot write here, since {folder} is a file and not a folder. Choose another place.");
        }

        RefuseReadOnly(path, target);
        string probe = Path.Combine(folder, TemporaryName());
        try
        {
            File.Create(probe, 1, FileOptions.DeleteOnClose).Dispose();
            if (HasContent(target))
            {
                File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, failure.Message.Replace(probe, folder), failure);
        }
    }

    /// <summary>Whether two paths lead to one file, by whatever symbolic links. It need not exist.</summary>
    public static bool AreSame(string one, string other) =>
        Resolve(one).Equals(Resolve(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a path leads to a file that is not empty. Pipes and devices count as empty.</summary>
    public static bool HasContent(string path) => File.Exists(path) && new FileInfo(Resolve(path)) is { Exists: true, Length: > 0 };

    /// <summary>Whether a path is such as /dev/null or /dev/stdout. Renaming onto it would replace the device itself.</summary>
    public static bool IsDevice(string path) =>
        File.Exists(path) && Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    /// <summary>A place in a new temporary folder, for a result that could not be written where it should.</summary>
    public static string SparePath(string path) => Path.Combine(Directory.CreateTempSubdirectory("mnav-").FullName, Path.GetFileName(path));

    public static string TemporaryName() => $".mnav-{Guid.NewGuid():N}.tmp";

    public static void RefuseReadOnly(string path, string target)
    {
        if (File.Exists(target) && new FileInfo(target).IsReadOnly)
        {
            throw new InputException(path, null, "This file is read-only. Choose another name.");
        }
    }

    public static void CheckName(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0') || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"{Spelling.Quote(path)} is a folder, or no name at all. Give the name of a file to write.");
        }
    }

    /// <summary>The full path, with every symbolic link followed.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        string full;
        try
        {
            full = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"Cannot follow this path. Choose another. ({failure.Message})", failure);
        }
        return Path.GetDirectoryName(full) is string folder ? Path.Combine(Resolve(folder), Path.GetFileName(full)) : full;
    }

    public static InputException CannotWrite(string path, string why, Exception cause) =>
        new(path, null, $"Cannot write this file. Close any program that has it open, or choose another place. ({why})", cause);
}
