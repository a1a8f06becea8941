using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Labs;

namespace MindstormsNav.Cli;

internal sealed class LabCheckCommand : ToolCommand
{
    /// <summary>Seconds for each check. Chosen.</summary>
    private const double DefaultTimeout = 20, LongestTimeout = 86_400;
    private readonly Argument<string> folder =
        new("FOLDER") { Description = "A started lab; with --csv, a folder or a .zip file of them.", DefaultValueFactory = _ => "." };
    private readonly OutputOption csv =
        new("--csv", "MARKS.csv", OutputKind.Grades, "Check every submission in FOLDER, and write a row for each.");
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly Option<double?> timeout =
        CommonOptions.Duration("--timeout", $"Stop code that takes longer than this over one check. [default: {DefaultTimeout}]");

    public LabCheckCommand()
        : base("check", "Build a lab's answer and mark it. This runs the student's code, with your rights.", "mnav lab check lab1")
    {
        Arguments.Add(folder);
        Array.ForEach<Option>([csv, seed, timeout], Options.Add);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string path = args.GetRequiredValue(folder);
        string? table = args.GetValue(csv);
        if (table is not null && !table.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"--csv: '{table}' does not end in .csv. Name the table to write, such as grades.csv.");
        }

        IReadOnlyList<Submission> submissions = table is null ? [ClassWork.Open(path)] : ClassWork.OpenAll(path, Path.GetFileName(table));
        TimeSpan patience = TimeSpan.FromSeconds(Math.Min(args.GetValue(timeout) ?? DefaultTimeout, LongestTimeout));
        MayBeCutShort = () => false;
        using var examiner = new Examiner(args.GetValue(seed) ?? 1, patience, cancellation);
        terminal.Status("Building and checking...");
        IEnumerable<Report> reports = submissions.Select(submission => examiner.Examine(submission, cancellation));
        JsonObject result = table is null
            ? TellStudent(reports.Single(), PictureOf(path), Overwrites(args), terminal)
            : TellTeacher(reports, csv.At(table, args, terminal) with { Kind = ClassOf(submissions) }, terminal);
        terminal.Result(result);
        return (bool)result["passed"]! ? ExitCode.Done : ExitCode.NotAchieved;
    }

    /// <summary>Prints one submission's marks, saves its picture to <paramref name="path"/>, and returns the same as JSON.</summary>
    public static JsonObject TellStudent(Report report, string path, bool overwrite, Terminal terminal)
    {
        ReportText.Print(report, terminal);
        string? picture = SavePicture(report, path, overwrite, terminal);
        if (picture is not null)
        {
            terminal.Say($"Picture: {picture}");
        }

        return ReportText.ToJson(report, picture);
    }

    private static string PictureOf(string lab) =>
        File.Exists(lab) ? Path.ChangeExtension(lab, LabProject.CheckPicture) : Path.Combine(lab, LabProject.CheckPicture);

    private static OutputKind ClassOf(IEnumerable<Submission> submissions) => OutputKind.GradesOf(submissions.Select(one => one.Name));

    /// <summary>
    /// The marks are saved after each submission, so that an interruption keeps those so far. Until the last, they go beside any older
    /// table, which is then still whole.
    /// </summary>
    private static JsonObject TellTeacher(IEnumerable<Report> reports, Output table, Terminal terminal)
    {
        string pictures = Path.ChangeExtension(table.Path, Submission.PicturesSuffix), path = Path.GetFullPath(table.Path);
        Output unfinished = table with { Path = Path.ChangeExtension(table.Path, Submission.UnfinishedMarksSuffix), Overwrite = false };
        Output soFar = SafeFile.HasContent(table.Path) ? unfinished : table;
        List<Report> done = [];
        JsonArray rows = [];
        try
        {
            foreach (Report report in reports)
            {
                done.Add(report);
                soFar.WriteText(GradeTable.ToCsv(done));
                terminal.Say(ReportText.Line(report));
                string? picture = SavePicture(report, Path.Combine(pictures, $"{report.Submission.Name}.svg"), table.Overwrite, terminal);
                rows.Add(ReportText.ToJson(report, picture));
            }
        }
        catch (OperationCanceledException) when (done.Count > 0)
        {
            terminal.Say($"The marks so far are in {Path.GetFullPath(soFar.Path)}");
            throw;
        }

        table.WriteText(GradeTable.ToCsv(done));
        unfinished.Remove();
        terminal.Say($"{done.Count(report => report.Passed)} of {done.Count} passed. Marks: {path}");
        return new JsonObject { ["passed"] = done.All(report => report.Passed), ["csv"] = path, ["submissions"] = rows };
    }

    /// <summary>With no picture, an older one is removed, so that it is not taken for this check's.</summary>
    private static string? SavePicture(Report report, string path, bool overwrite, Terminal terminal)
    {
        var output = new Output("the file", path, OutputKind.Picture, overwrite, terminal.Warn);
        try
        {
            if (report.Picture is not null)
            {
                OutputGuard.Check([output], []);
                output.WriteText(report.Picture);
                return Path.GetFullPath(path);
            }

            output.Remove();
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Warn($"The picture was not saved. {fault.Message}");
        }

        return null;
    }
}
