namespace MindstormsNav.Benchmarks;

/// <summary>Finds the recordings of real robots, which are not part of the project.</summary>
internal static class Recordings
{
    /// <summary>The checkout's top folder.</summary>
    public static string ProjectRoot { get; } = FindRoot();

    /// <summary><c>MNAV_DATA</c>, or else <c>../shared/data</c> beside the checkout.</summary>
    public static string Folder => Environment.GetEnvironmentVariable("MNAV_DATA") is { Length: > 0 } folder
        ? folder
        : Path.GetFullPath(Path.Combine(ProjectRoot, "..", "shared", "data"));

    public static string Find(string relativePath)
    {
        string path = Path.Combine(Folder, relativePath);
        return Path.Exists(path) ? path : throw new FileNotFoundException($"{path} is missing. Set MNAV_DATA to the folder of recordings.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "MindstormsNav.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? Environment.CurrentDirectory;
    }
}
