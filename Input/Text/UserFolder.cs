namespace MindstormsNav.Input;

/// <summary>Lists a folder as its user sees it, and alike on every system.</summary>
internal static class UserFolder
{
    /// <summary>Whether a name is no input: a hidden file's, Office's lock beside an open file, or a <see cref="KeptName"/>.</summary>
    public static bool IsSkipped(string name) => name is ['.', ..] or ['~', '$', ..] || KeptName.NumberIn(name) is not null;

    /// <summary>The files and folders in a folder, in order of name; none if it is missing or cannot be listed.</summary>
    public static IEnumerable<FileSystemInfo> Entries(string folder) => Directory.Exists(folder = folder == "" ? "." : folder)
        ? new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden })
            .Where(entry => !IsSkipped(entry.Name)).OrderBy(entry => entry.Name, StringComparer.Ordinal)
        : [];

    /// <summary>The paths of its files.</summary>
    public static string[] Files(string folder) => [.. Entries(folder).OfType<FileInfo>().Select(file => Path.Combine(folder, file.Name))];

    /// <summary>A file's path with its name spelt as its folder has it, in whatever case; null if there is no such file.</summary>
    public static string? Find(string path)
    {
        string name = Path.GetFileName(path);
        string[] alike = [.. Files(Path.GetDirectoryName(path) ?? "")
            .Where(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase))];
        return alike.FirstOrDefault(file => Path.GetFileName(file) == name) ?? alike.FirstOrDefault() ?? (File.Exists(path) ? path : null);
    }

    public static bool HasExtension(string path, params IEnumerable<string> extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
}
