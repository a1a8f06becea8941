using System.CommandLine;

namespace MindstormsNav.Cli;

/// <summary>The tree of commands.</summary>
internal static class Tool
{
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        ParseResult parsed = Build().Parse(
            args is [] or ["run" or "lab"] ? [.. args, "--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            string command = string.Join(' ', Path(parsed.CommandResult));
            string faults = string.Join(' ', parsed.Errors.Select(fault => fault.Message));
            return new Terminal(output, error, args.Contains("--json")).Fail(ExitCode.BadInput, $"{faults} See '{command} --help'.");
        }

        // A list of commands is easier to scan without their examples.
        foreach (Command listed in parsed.CommandResult.Command.Subcommands)
        {
            listed.Description = listed.Description?.Split("\n\n")[0];
        }

        // Ctrl-C is handled by ToolCommand, so that a run can stop the motors and close its log first.
        return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
    }

    public static RootCommand Build() => new("Localize, drive and calibrate LEGO EV3 and NXT robots.\n\nExample:\n  mnav demo")
    {
        new DemoCommand(),
        new InitCommand(),
        new DoctorCommand(),
        new Command("run", "Drive a real or a simulated robot.\n\nExample:\n  mnav run goto 1.8,0.3 --start 0.84,0.3,0")
        {
            new GotoCommand(),
            new FollowWallCommand(),
            new NavigateCommand(),
            new ExploreCommand(),
            new OpenLoopCommand(),
            new HomeCommand(),
            new TeleopCommand(),
        },
        new ReplayCommand(),
        new LocateCommand(),
        new CalibrateCommand(),
        new MapCommand(),
        new PlanCommand(),
        new ViewCommand(),
        new ReportCommand(),
        new LabCommand(),
        new ImportCommand(),
        new SimCommand(),
        new MatchCommand(),
        new FixCommand(),
        new TrainCommand(),
    };

    private static IEnumerable<string> Path(System.CommandLine.Parsing.SymbolResult? result) =>
        result is System.CommandLine.Parsing.CommandResult { Parent: not null } command
            ? [.. Path(command.Parent), command.Command.Name]
            : ["mnav"];
}
