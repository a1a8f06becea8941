using System.Text.RegularExpressions;

namespace MindstormsNav.Labs;

/// <summary>
/// Builds submissions and runs their checks in a child process. Only their C# files are used: the project and the library are this
/// tool's own, in a temporary folder, so that it does not matter where a lab was started or what else was handed in.
/// </summary>
internal sealed partial class Examiner : IDisposable
{
    private const int MostErrors = 10;
    private static readonly TimeSpan BuildPatience = TimeSpan.FromMinutes(5);
    private readonly Dotnet dotnet = new();
    private readonly string workshop;
    private readonly int seed;
    private readonly TimeSpan patience;

    /// <summary><paramref name="patience"/> is the time that each check may take.</summary>
    public Examiner(int seed, TimeSpan patience, CancellationToken cancellation)
    {
        dotnet.RequireSdk(cancellation);
        IReadOnlyList<string> library = ToolFiles.List();
        (this.seed, this.patience, workshop) = (seed, patience, Directory.CreateTempSubdirectory("mnav-lab-").FullName);
        LabProject.WriteFrame(workshop, library);
    }

    public Report Examine(Submission submission, CancellationToken cancellation)
    {
        if (submission.Lab is not Lab lab)
        {
            return new Report(submission, []) { Problems = [submission.Problem!] };
        }

        string[] checks = [.. lab.CheckNames];
        if (Build(submission, cancellation) is [_, ..] errors)
        {
            return new Report(submission, [.. checks.Select(NotRun)]) { Problems = ["The code does not build.", .. errors] };
        }

        string folder = Emptied("obj/sheet");
        var sheet = new AnswerSheet(folder);
        string[] args = [Path.Combine(workshop, "bin", "Lab.dll"), AnswerSheet.Argument, folder, $"{seed}"];
        Dotnet.Ending ending = dotnet.Run(args, Emptied("obj/run"), patience, cancellation, () => sheet.Count);
        List<Mark> marks = sheet.ReadMarks();
        if (marks.Count < checks.Length)
        {
            marks.Add(Unfinished(checks[marks.Count], ending));
            marks.AddRange(checks[marks.Count..].Select(NotRun));
        }

        return new Report(submission, marks) { Picture = sheet.Picture, Output = ending.Output };
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(workshop, recursive: true);
        }
        catch (Exception held) when (held is IOException or UnauthorizedAccessException)
        {
            // On Windows a virus scanner may still hold a file. A stray temporary folder is no reason to lose the marks.
        }
    }

    private static Mark NotRun(string check) => new(check, Passed: false, "Not run.");

    [GeneratedRegex(@"^(?:.*?[/\\]code[/\\])?(.*error .*?)(?: \[[^\[]*Lab\.csproj\])?\r?$", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();

    private Mark Unfinished(string check, Dotnet.Ending ending) => ending switch
    {
        { ExitCode: null } => new Mark(
            check,
            false,
            $"Your code was still running after {patience.TotalSeconds} s, and was stopped.",
            "Look for a loop that never ends."),
        _ when ending.Error.Contains("Stack overflow", StringComparison.OrdinalIgnoreCase) =>
            new Mark(check, false, "Your code overflowed the stack.", "Look for a function that calls itself without end."),
        _ => new Mark(check, false, $"The program ended early, with exit code {ending.ExitCode}. {ending.Error.Split('\n')[0]}".Trim()),
    };

    /// <summary>Returns the errors.</summary>
    private string[] Build(Submission submission, CancellationToken cancellation)
    {
        string code = Emptied("code");
        foreach ((string name, string text) in submission.Sources)
        {
            string path = Path.Combine(code, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }

        // Without the servers nothing stays running afterwards, and a full build cannot take one student's program for the next one's.
        string[] args =
        [
            "build", "--output", "bin", "--no-incremental", "--disable-build-servers", "-noAutoResponse", "-tl:off", "-clp:ErrorsOnly",
            "-p:RunAnalyzers=false",
        ];
        Dotnet.Ending ending = dotnet.Run(args, workshop, BuildPatience, cancellation);
        string[] errors = [.. ErrorLine().Matches(ending.Output).Select(line => line.Groups[1].Value).Distinct().Take(MostErrors)];
        return ending.ExitCode switch
        {
            0 => [],
            null => [$"The compiler was still running after {BuildPatience.TotalMinutes} minutes."],
            _ => errors.Length > 0 ? errors : (ending.Output + ending.Error).Trim().Split('\n'),
        };
    }

    private string Emptied(string name)
    {
        var folder = new DirectoryInfo(Path.Combine(workshop, name));
        if (folder.Exists)
        {
            folder.Delete(recursive: true);
        }

        folder.Create();
        return folder.FullName;
    }
}
