using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using MindstormsNav.Labs;

namespace MindstormsNav.Cli;

/// <summary>A lab's checks, as a command of the student's program. They run in its own process, so a debugger can stop in them.</summary>
internal sealed class CheckHereCommand : ToolCommand
{
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly Lab lab;
    private readonly object answer;

    public CheckHereCommand(Lab lab, object answer)
        : base("check", "Mark your code as 'mnav lab check' does, but in this process, so that breakpoints work.", "dotnet run -- check")
    {
        this.lab = lab;
        this.answer = answer;
        Options.Add(seed);
    }

    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "It runs in a student's project, which is no single file.")]
    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        var sitting = new Sitting(lab, answer, args.GetValue(seed) ?? 1);
        Report report = Report.Of(new Submission(Path.GetFileName(Environment.CurrentDirectory), lab, []), [.. sitting.Sit()]) with
        {
            Picture = sitting.Picture(),
            Flags = LibraryCalls.Flags(lab, answer.GetType().Assembly.Location),
        };
        terminal.Result(LabCheckCommand.TellStudent(report, LabProject.CheckPicture, overwrite: false, terminal));
        return report.Passed ? ExitCode.Done : ExitCode.NotAchieved;
    }
}
