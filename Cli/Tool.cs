using System.CommandLine;

namespace MindstormsNav.Cli;

/// <summary>The tree of commands.</summary>
internal static class Tool
{
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        ParseResult parsed = Build().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            string command = string.Join(' ', Path(parsed.CommandResult));
            string faults = string.Join(' ', parsed.Errors.Select(fault => fault.Message));
            return new Terminal(output, error, args.Contains("--json")).Fail(ExitCode.BadInput, $"{faults} See '{command} --help'.");
        }

        // Ctrl-C is handled by Terminal, so that a run can stop the motors and close its log first.
        return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
    }

    public static RootCommand Build()
    {
        var root = new RootCommand("Localize, drive and calibrate LEGO EV3 and NXT robots.\n\nExample:\n  mnav demo");
        var run = new Command("run", "Drive a real or a simulated robot.\n\nExample:\n  mnav run goto 1.8,0.3 --start 0.84,0.3,0");
        root.Subcommands.Add(run);
        foreach (Type type in typeof(Tool).Assembly.GetTypes().Where(t => t.IsSubclassOf(typeof(Command)) && !t.IsAbstract))
        {
            if (type.GetCustomAttributes(typeof(ListedAttribute), false) is [ListedAttribute listed])
            {
                (listed.UnderRun ? run : root).Subcommands.Add((Command)Activator.CreateInstance(type)!);
            }
        }

        return root;
    }

    private static IEnumerable<string> Path(System.CommandLine.Parsing.SymbolResult? result) =>
        result is System.CommandLine.Parsing.CommandResult { Parent: not null } command ? [.. Path(command.Parent), command.Command.Name] : ["mnav"];
}

/// <summary>Puts a command into the tree.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ListedAttribute : Attribute
{
    public bool UnderRun { get; set; }
}
