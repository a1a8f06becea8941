using System.Text.RegularExpressions;
using MindstormsNav.Core;

namespace MindstormsNav.Labs;

/// <summary>Divides the files of a folder or an archive into submissions.</summary>
internal static partial class ClassWork
{
    /// <summary>Reads one lab.</summary>
    public static Submission Open(string path)
    {
        HandedIn[] files = Files(path);
        if (!IsProject(files) && Folders(files).Any(folder => Projects(folder.Name, folder.Files).Any()))
        {
            throw new InputException(
                path, null, "It is not a lab, but holds some. Name one of them, or add --csv MARKS.csv to check them all.");
        }

        var submission = Submission.Of(NameOf(path), files);
        return submission.Problem is null ? submission : throw new InputException(path, null, submission.Problem);
    }

    /// <summary>
    /// Reads a class's work: every lab at any depth of every folder and archive, and every loose file.
    /// An entry with no lab in it is listed too, so that no student goes missing.
    /// </summary>
    /// <param name="path">The folder or the archive.</param>
    /// <param name="table">The name of the table of marks, which is no submission even if it lies among them.</param>
    public static IReadOnlyList<Submission> OpenAll(string path, string? table = null)
    {
        HandedIn[] files = Files(path);
        if (files.Any(file => file.Path is [LabProject.ProjectFile]))
        {
            return [Submission.Of(NameOf(path), files)];
        }

        files = [.. Gathered(files.Where(file => file.Path is not [string name] || (name != "" && !IsMarks(name, table))))];
        Submission[] all =
        [
            .. files.Where(file => file.Path.Length == 1).Select(file => Submission.Of(file.Name, [file])),
            .. Folders(files).SelectMany(student => Projects(student.Name, student.Files).DefaultIfEmpty(student))
                .Select(project => Submission.Of(project.Name, project.Files)),
        ];
        return all.Length > 0
            ? [.. all.OrderBy(submission => submission.Name, StringComparer.OrdinalIgnoreCase)]
            : throw new InputException(path, null, "It holds no submissions. Put a folder or a C# file in it for each student.");
    }

    private static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    /// <summary>Zipping a folder puts everything under that folder's name, which is no student's unless it holds just one answer.</summary>
    private static HandedIn[] Files(string path)
    {
        HandedIn[] files = WorkReader.Read(path);
        while (File.Exists(path) && files.All(file => file.Path.Length > 1) && Folders(files).ToArray() is [var only]
            && !(SitePrefix().IsMatch(only.Name) || only.Files.Any(file => file.Path is [LabProject.AnswerFile])))
        {
            files = only.Files;
        }

        return files;
    }

    /// <summary>Whether a loose file is the table of marks, the same saved as a workbook, or what an interrupted check left.</summary>
    private static bool IsMarks(string name, string? table) =>
        name.EndsWith(Submission.UnfinishedMarksSuffix, StringComparison.OrdinalIgnoreCase)
        || new[] { table, Path.ChangeExtension(table, ".xlsx") }.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Course sites that export no folders start each file's name with its student's. Several such files become a folder.
    /// </summary>
    private static IEnumerable<HandedIn> Gathered(IEnumerable<HandedIn> files) =>
        from alike in files.GroupBy(file => Prefix(file).Value)
        let several = AreOfSeveralStudents(alike)
        from student in alike.GroupBy(file => alike.Key + (several ? Prefix(file).Groups["number"].Value : ""))
        let gather = student.Key != "" && student.DistinctBy(file => file.Path[0]).Count() > 1
        from file in student
        select gather ? file with { Path = [student.Key, Unprefixed(file.Path[0], student.Key), .. file.Path[1..]] } : file;

    private static Match Prefix(HandedIn file) =>
        file.Path.Length == 1 || WorkReader.IsArchive(file.Path[0]) ? SitePrefix().Match(file.Path[0]) : Match.Empty;

    /// <summary>
    /// Names such as cs_101_1001_first.cs only look like Canvas's, and their second number is the student's. What shows it is a second
    /// answer, unless that is named after the first, as Answer_v2.cs is after Answer.cs.
    /// </summary>
    private static bool AreOfSeveralStudents(IGrouping<string, HandedIn> alike)
    {
        string[] answers = [.. alike.Where(Submission.IsWholeAnswer).Select(file => file.Path[0]).Distinct()
            .Select(name => Unprefixed(name, alike.Key))];
        return TaskName().IsMatch(alike.Key) || answers.Distinct().Count() < answers.Length
            || (answers.Length > 1 && !answers.Any(StartsAll));

        bool StartsAll(string first) => answers.All(name =>
            name.StartsWith(Path.GetFileNameWithoutExtension(Submission.WithoutCopyMark(first)), StringComparison.Ordinal));
    }

    private static string Unprefixed(string name, string prefix) => UploadNumber().Replace(name[prefix.Length..], "");

    private static IEnumerable<(string Name, HandedIn[] Files)> Folders(IEnumerable<HandedIn> files) =>
        files.Where(file => file.Path.Length > 1).GroupBy(file => file.Path[0], file => file.Inside())
            .Select(folder => (folder.Key, folder.ToArray()));

    private static IEnumerable<(string Name, HandedIn[] Files)> Projects(string name, HandedIn[] files) => IsProject(files)
        ? [(name, files)]
        : Folders(files).SelectMany(folder => Projects(Path.Combine(name, folder.Name), folder.Files));

    private static bool IsProject(HandedIn[] files) =>
        files.Any(file => file.Path.Length == 1 && (file.Name == LabProject.ProjectFile || Submission.LabsIn(file).Any()));

    // Moodle's "Name_12_assignsubmission_file", Blackboard's "Lab_name_attempt_DATE-TIME", and Canvas's "name_LATE_123" before "_456_".
    [GeneratedRegex(@"^(.+_assignsubmission_[a-z]+|.+_attempt_[\d-]{19}|[^_]+_(LATE_)?\d+(?=(?<number>_\d+)_))")]
    private static partial Regex SitePrefix();

    [GeneratedRegex(@"^(lab|hw|homework|assignment|exercise|task|week)\d*_", RegexOptions.IgnoreCase)]
    private static partial Regex TaskName();

    [GeneratedRegex(@"^_(\d+_)?")]
    private static partial Regex UploadNumber();
}
