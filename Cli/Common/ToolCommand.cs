using System.CommandLine;
using System.Runtime.InteropServices;
using MindstormsNav.Brick;
using MindstormsNav.Core;

namespace MindstormsNav.Cli;

/// <summary>What every command shares: an example in its help, <c>--json</c>, Ctrl-C, and errors that become exit codes.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<bool> json =
        new("--json") { Description = "Print one JSON object on standard output, and all else on standard error." };

    protected ToolCommand(string name, string description, string example)
        : base(name, $"{description}\n\nExample:\n  {example}")
    {
        Options.Add(json);
        SetAction(Invoke);
    }

    /// <summary>Does the work. <paramref name="cancellation"/> is set by Ctrl-C, a closed terminal or a request to terminate.</summary>
    protected abstract ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation);

    private int Invoke(ParseResult args)
    {
        var terminal = new Terminal(args.InvocationConfiguration.Output, args.InvocationConfiguration.Error, args.GetValue(json));
        using var interrupted = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt);
        try
        {
            return (int)Execute(args, terminal, interrupted.Token);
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
            return terminal.Fail(ExitCode.NotAchieved, "Interrupted.");
        }

        // The first signal asks for an orderly end; a second one ends the process.
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interrupted.IsCancellationRequested;
            interrupted.Cancel();
        }
    }
}
