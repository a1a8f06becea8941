using System.Runtime.InteropServices;

namespace MindstormsNav.Cli;

/// <summary>
/// Ctrl-C, a closed terminal or a request to terminate. The first signal cancels a token. A command that does not see that soon is in
/// a long computation, so its process is ended. No file is harmed, since each is written whole. A second signal ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Message = "Interrupted.";

    /// <summary>The wait is as long as an order lives on the brick, and short enough to end within a second.</summary>
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(0.5), LaterWaits = TimeSpan.FromSeconds(0.1);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;
    private readonly Terminal terminal;
    private readonly Func<bool> mayCutShort;
    private volatile bool disposed;

    /// <param name="terminal">Says why the process ends.</param>
    /// <param name="mayCutShort">Whether the process may be ended just now.</param>
    public Interruption(Terminal terminal, Func<bool> mayCutShort)
    {
        this.terminal = terminal;
        this.mayCutShort = mayCutShort;
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, Interrupt))];
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        disposed = true;
        Array.ForEach(signals, signal => signal.Dispose());
        source.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;

        // A timer would wait for the thread pool, which the computation may have filled.
        new Thread(CutShort) { IsBackground = true }.Start();
        source.Cancel();
    }

    private void CutShort()
    {
        for (Thread.Sleep(FirstWait); !disposed; Thread.Sleep(LaterWaits))
        {
            if (mayCutShort())
            {
                terminal.ExitUnlessAnswered(ExitCode.NotAchieved, Message);
            }
        }
    }
}
