using MindstormsNav.Core;

namespace MindstormsNav.Labs;

/// <summary>Writes the C# project of a lab. It holds no absolute path and needs no package, so it builds anywhere and offline.</summary>
internal static class LabProject
{
    public const string ProjectFile = "Lab.csproj", AnswerFile = "Answer.cs", HandoutFile = "README.md", LibraryFolder = "lib";

    /// <summary>Starts a lab in a folder that is new or empty.</summary>
    public static void Start(Lab lab, string folder)
    {
        // Hidden entries, such as a fresh .git, do not count.
        bool used = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions()).Any();
        if (used || File.Exists(folder))
        {
            throw new InputException(
                folder, null, "It exists and is not an empty folder, so nothing was written. Give --out a new folder.");
        }

        WriteFrame(folder, ToolFiles.List());
        File.WriteAllText(Path.Combine(folder, AnswerFile), lab.Starter);
        File.WriteAllText(Path.Combine(folder, HandoutFile), lab.Handout);
        File.AppendAllText(Path.Combine(folder, ".gitignore"), Lab.Resource("gitignore.in"));
    }

    /// <summary>Writes what all labs have in common.</summary>
    public static void WriteFrame(string folder, IReadOnlyList<string> library)
    {
        foreach (string file in library)
        {
            string copy = Path.Combine(folder, LibraryFolder, file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(ToolFiles.FullPath(file), copy);
        }

        foreach (string file in (string[])[ProjectFile, "global.json", $"{LibraryFolder}/Program.cs"])
        {
            File.WriteAllText(Path.Combine(folder, file), Lab.Resource($"{Path.GetFileName(file)}.in"));
        }
    }
}
