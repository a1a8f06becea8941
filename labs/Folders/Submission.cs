using System.Text.RegularExpressions;

namespace MindstormsNav.Labs;

/// <summary>One student's C# files for one lab. The interface that they implement says which lab it is.</summary>
/// <param name="Name">What the teacher knows it by.</param>
/// <param name="Lab">The lab that it answers; null unless there is exactly one.</param>
/// <param name="Sources">The files to compile.</param>
internal sealed partial record Submission(string Name, Lab? Lab, IReadOnlyList<HandedIn> Sources)
{
    /// <summary>Ends the name of the folder for a class's pictures, which is no submission even if it lies among them.</summary>
    public const string PicturesSuffix = ".pictures";

    /// <summary>Ends the name of the table of marks that an interrupted check leaves, which is no submission either.</summary>
    public const string UnfinishedMarksSuffix = ".unfinished.csv";

    /// <summary>Why there is no <see cref="Lab"/>.</summary>
    public string? Problem { get; private init; }

    /// <summary>What a teacher should know of the files, such as that a copy was left out.</summary>
    public IReadOnlyList<string> Flags { get; private init; } = [];

    public static Submission Of(string name, IReadOnlyList<HandedIn> files)
    {
        // The lab's own main program is added to every submission, so one that was handed in would be a second.
        HandedIn[] sources =
            [.. files.Where(file => file.IsSource && file.Text?.Contains(".LabProgram.Run(", StringComparison.Ordinal) == false)];
        Lab[] labs = [.. sources.SelectMany(LabsIn).Distinct()];
        string[] unread = [.. files.Where(file => file.Problem is not null).Select(file => $"{file.Name}: {file.Problem}")];
        Lab? lab = labs.Length == 0 ? StartedIn(files) : labs.Length == 1 ? labs[0] : null;
        if (lab is null)
        {
            string problem = labs.Length > 1
                ? $"It answers several labs ({string.Join(", ", labs.Select(one => one.Name))}). Keep each in a folder of its own."
                : unread.FirstOrDefault("No C# file here implements a lab's interface, as the Answer.cs of 'mnav lab start' does."
                    + Listed(files));
            return new Submission(name, null, sources) { Problem = problem };
        }

        HandedIn[][] versions = [.. sources.GroupBy(Original).Select(same => same.OrderBy(file => Rank(file, lab))
            .ThenByDescending(file => file.Name.Length).ThenByDescending(file => file.Name, StringComparer.Ordinal).ToArray())];
        IEnumerable<string> copies = versions.SelectMany(same => same.Skip(1).Select(copy =>
            $"{string.Join('/', same[0].Path)} was marked, and {string.Join('/', copy.Path)} was left out as a copy of it."));
        return new Submission(name, lab, [.. versions.Select(same => same[0])]) { Flags = [.. unread, .. copies] };
    }

    public static IEnumerable<Lab> LabsIn(HandedIn file) => BaseInterface().Matches(file.IsSource ? file.Text ?? "" : "")
        .SelectMany(match => Lab.All.Where(lab => lab.Contract.Name == match.Groups[1].Value));

    /// <summary>Whether a file answers a lab with a class that no other file adds to.</summary>
    public static bool IsWholeAnswer(HandedIn file) =>
        LabsIn(file).Any() && !file.Text!.Contains("partial class", StringComparison.Ordinal);

    public static string WithoutCopyMark(string name) => CopyMark().Replace(name, "");

    /// <summary>The names show a teacher why nothing was found, as when the work is in a .rar or a .pdf.</summary>
    private static string Listed(IEnumerable<HandedIn> files) =>
        files.Select(file => file.Name).Where(name => name != "").Take(5).ToArray() is [_, ..] names
            ? $" Found: {string.Join(", ", names)}."
            : "";

    /// <summary>The lab whose handout is among the files, for code so broken that it names none.</summary>
    private static Lab? StartedIn(IEnumerable<HandedIn> files) => Lab.All.FirstOrDefault(lab => files.Any(file =>
        file.Path is [LabProject.HandoutFile] && file.Text?.StartsWith($"# Lab {lab.Number}:", StringComparison.Ordinal) == true));

    /// <summary>What versions of one file share. Only one class may answer a lab, so all files that do are versions of one.</summary>
    private static string Original(HandedIn file) => IsWholeAnswer(file) ? "" : WithoutCopyMark(string.Join('/', file.Path));

    /// <summary>The version to mark comes first: the one that the project builds, unless it is the untouched starter.</summary>
    private static int Rank(HandedIn file, Lab lab) =>
        file.Text!.ReplaceLineEndings().Trim() == lab.Starter.ReplaceLineEndings().Trim() ? 3
        : file.Path is [LabProject.AnswerFile] ? 0
        : LabsIn(file).Any() || !CopyMark().IsMatch(file.Name) ? 1 : 2;

    [GeneratedRegex(@"//.*|[:,]\s*(?:MindstormsNav\.Labs\.)?(I\w+Lab)\b")]
    private static partial Regex BaseInterface();

    // What browsers, Windows, macOS and course sites add to the name of a second copy.
    [GeneratedRegex(@"( ?\(\d+\)| - Copy| copy( \d+)?|-\d+)+(?=\.(cs|zip)$)", RegexOptions.IgnoreCase)]
    private static partial Regex CopyMark();
}
