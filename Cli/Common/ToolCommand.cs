using System.CommandLine;
using System.CommandLine.Parsing;
using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Files;

namespace MindstormsNav.Cli;

/// <summary>
/// What every command shares: an example in its help, <c>--json</c>, Ctrl-C, the check of its outputs, and errors that become exit codes.
/// </summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<bool> json =
        new("--json") { Description = "Print one JSON object on standard output, and all else on standard error." };
    private readonly Option<bool> overwrite =
        new("--overwrite") { Description = "Let outputs replace any file that is already there, except an input, and keep no copy." };

    protected ToolCommand(string name, string description, string example)
        : base(name, $"{description}\n\nExample:\n  {example}")
    {
        Options.Add(json);
        SetAction(Invoke);
    }

    /// <summary>
    /// Whether an <see cref="Interruption"/> may end the process just now. A command says no while it has motors or other processes to
    /// stop, or results to save. Then it must see the cancellation itself.
    /// </summary>
    protected Func<bool> MayBeCutShort { get; set; } = () => true;

    /// <summary>Gives <c>--overwrite</c> to every command of a finished tree that has an <see cref="OutputOption"/>.</summary>
    public static T OfferOverwrite<T>(T command)
        where T : Command
    {
        if (command is ToolCommand tool && tool.Options.Any(option => option is OutputOption { MayOverwrite: true }))
        {
            tool.Options.Add(tool.overwrite);
        }

        foreach (Command inner in command.Subcommands)
        {
            OfferOverwrite(inner);
        }

        return command;
    }

    /// <summary>Whether <c>--overwrite</c> was given.</summary>
    public static bool Overwrites(ParseResult args) => args.CommandResult.Command is ToolCommand tool && args.GetValue(tool.overwrite);

    /// <summary>Does the work. <paramref name="cancellation"/> is set by Ctrl-C, a closed terminal or a request to terminate.</summary>
    protected abstract ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation);

    /// <summary>Whether it will use a simulated robot. By default that is so if it has a <c>--brick</c> that is <c>sim</c>.</summary>
    protected virtual bool Simulates(ParseResult args) =>
        Options.OfType<Option<string?>>().FirstOrDefault(option => option.Name == "--brick") is { } brick
        && args.GetValue(brick) is string address && new RobotOptions { Brick = address }.IsSimulated;

    /// <summary>Whatever else is typed may name a file to read, so no input needs declaring.</summary>
    private static IEnumerable<string> Inputs(ParseResult args) => args.CommandResult.Children
        .Where(given => given is not OptionResult { Option: OutputOption })
        .SelectMany(given => given.Tokens.Select(token => token.Value));

    private int Invoke(ParseResult args)
    {
        var terminal = new Terminal(args.InvocationConfiguration.Output, args.InvocationConfiguration.Error, args.GetValue(json));
        using var interruption = new Interruption(terminal, () => MayBeCutShort());
        try
        {
            OutputGuard.Check(Options.OfType<OutputOption>().SelectMany(option => option.Outputs(args, terminal)), Inputs(args));
            if (Simulates(args))
            {
                terminal.AnnounceSimulation();
            }

            foreach (OutputOption output in Options.OfType<OutputOption>())
            {
                output.WarnOfEnding(args, terminal);
            }

            Options.OfType<RobotOption>().FirstOrDefault()?.MentionUnusedFile(args, terminal);
            return (int)Execute(args, terminal, interruption.Token);
        }
        catch (BrickException trouble)
        {
            return terminal.Fail(ExitCode.BrickTrouble, trouble.Message);
        }
        catch (Exception bad) when (bad is InputException or FormatException or IOException or UnauthorizedAccessException)
        {
            return terminal.Fail(ExitCode.BadInput, bad.Message);
        }
        catch (NotAchievedException failure)
        {
            return terminal.Fail(ExitCode.NotAchieved, failure.Message);
        }
        catch (OperationCanceledException)
        {
            return terminal.Fail(ExitCode.NotAchieved, Interruption.Message);
        }
        catch (Exception failure) when (failure.GetBaseException() is OutOfMemoryException)
        {
            return terminal.Fail(
                ExitCode.NotAchieved, "The memory ran out. Use fewer particles, larger cells or a shorter log, or close other programs.");
        }
    }
}
