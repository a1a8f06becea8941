using System.Text.RegularExpressions;
using MindstormsNav.Core;

namespace MindstormsNav.Labs;

/// <summary>One student's C# files for one lab. The interface that they implement says which lab it is.</summary>
/// <param name="Name">What the teacher knows it by.</param>
/// <param name="Sources">Each file's path within the submission, and its text.</param>
internal sealed partial record Submission(string Name, IReadOnlyList<(string Name, string Text)> Sources)
{
    /// <summary>Ends the name of the folder for a class's pictures, which is no submission even if it lies among them.</summary>
    public const string PicturesSuffix = ".pictures";

    private const long LargestSource = 1 << 20;
    private static readonly string[] NotSources = ["bin", "obj", LabProject.LibraryFolder];

    // Links are not followed: they may lead out of the submission, or round in a circle.
    private static readonly EnumerationOptions Plain = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };

    /// <summary>The lab that it answers; null unless there is exactly one.</summary>
    public Lab? Lab => Labs is [Lab lab] ? lab : Labs.Length == 0 ? Started : null;

    /// <summary>Why there is no <see cref="Lab"/>.</summary>
    public string? Problem => Labs.Length switch
    {
        _ when Lab is not null => null,
        0 => "No C# file here implements a lab's interface, as the Answer.cs of 'mnav lab start' does.",
        _ => $"It answers several labs ({string.Join(", ", Labs.Select(lab => lab.Name))}). Keep each in a folder of its own.",
    };

    /// <summary>The lab whose handout is in the folder, for code so broken that it names none.</summary>
    private Lab? Started { get; init; }

    private Lab[] Labs { get; } = [.. Sources.SelectMany(source => LabsIn(source.Text)).Distinct()];

    /// <summary>Reads the folder of one lab.</summary>
    public static Submission Open(string folder)
    {
        DirectoryInfo root = Existing(folder);
        if (Projects(root).Any(project => project != root) && !IsProject(root))
        {
            throw new InputException(
                folder, null, "It is not a lab, but holds some. Name one of them, or add --csv MARKS.csv to check them all.");
        }

        Submission submission = ReadFolder(root.Name, root);
        return submission.Problem is null ? submission : throw new InputException(folder, null, submission.Problem);
    }

    /// <summary>
    /// Reads a class's work: every loose C# file, and every lab at any depth of every subfolder.
    /// A subfolder with no lab in it is listed too, so that no student goes missing.
    /// </summary>
    public static IReadOnlyList<Submission> OpenAll(string folder)
    {
        DirectoryInfo root = Existing(folder);
        if (root.GetFiles(LabProject.ProjectFile).Length > 0)
        {
            return [Open(folder)];
        }

        Submission[] all =
        [
            .. SourcesIn(root).Select(file => Read(file.Name, root, [file])),
            .. root.GetDirectories("*", Plain).Where(student => student.Extension != PicturesSuffix)
                .SelectMany(student => Projects(student).DefaultIfEmpty(student))
                .Select(project => ReadFolder(Path.GetRelativePath(root.FullName, project.FullName), project)),
        ];
        return all.Length > 0
            ? [.. all.OrderBy(submission => submission.Name, StringComparer.OrdinalIgnoreCase)]
            : throw new InputException(folder, null, "It holds no submissions. Put a folder or a C# file in it for each student.");
    }

    private static DirectoryInfo Existing(string folder) => Directory.Exists(folder)
        ? new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
        : throw new InputException(folder, null, "There is no such folder. 'mnav lab start NAME --out FOLDER' makes one.");

    private static Submission ReadFolder(string name, DirectoryInfo folder)
    {
        string handout = string.Concat(folder.GetFiles(LabProject.HandoutFile, Plain).Select(TextOf));
        Lab? started = Lab.All.FirstOrDefault(lab => handout.StartsWith($"# Lab {lab.Number}:", StringComparison.Ordinal));
        return Read(name, folder, SourcesUnder(folder)) with { Started = started };
    }

    private static Submission Read(string name, DirectoryInfo root, IEnumerable<FileInfo> files) =>
        new(name, [.. files.Select(file => (Path.GetRelativePath(root.FullName, file.FullName), TextOf(file)))]);

    /// <summary>One student's unreadable file must fail that student alone.</summary>
    private static string TextOf(FileInfo file)
    {
        try
        {
            return file.Length switch
            {
                0 => "",
                > LargestSource => "#error This file is over 1 MB.",
                _ => File.ReadAllText(file.FullName),
            };
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return "#error This file cannot be read.";
        }
    }

    private static IEnumerable<DirectoryInfo> Projects(DirectoryInfo folder) =>
        IsProject(folder) ? [folder] : Subfolders(folder).SelectMany(Projects);

    private static bool IsProject(DirectoryInfo folder) =>
        folder.GetFiles(LabProject.ProjectFile, Plain).Length > 0 || SourcesIn(folder).Any(file => LabsIn(TextOf(file)).Any());

    private static IEnumerable<FileInfo> SourcesUnder(DirectoryInfo folder) =>
        SourcesIn(folder).Concat(Subfolders(folder).SelectMany(SourcesUnder));

    private static FileInfo[] SourcesIn(DirectoryInfo folder) => folder.GetFiles("*.cs", Plain);

    private static IEnumerable<DirectoryInfo> Subfolders(DirectoryInfo folder) =>
        folder.GetDirectories("*", Plain).Where(child => !NotSources.Contains(child.Name));

    private static IEnumerable<Lab> LabsIn(string code) =>
        BaseInterface().Matches(code).SelectMany(match => Lab.All.Where(lab => lab.Contract.Name == match.Groups[1].Value));

    [GeneratedRegex(@"//.*|[:,]\s*(?:MindstormsNav\.Labs\.)?(I\w+Lab)\b")]
    private static partial Regex BaseInterface();
}
