using System.Runtime.InteropServices;
using System.Text;

namespace MindstormsNav.Simulation;

/// <summary>A pseudo-terminal, which a client opens as it would a brick's Bluetooth serial port.</summary>
/// <remarks>
/// Serial libraries claim a port for themselves, and on a pseudo-terminal the claim outlives a client that is killed. So this keeps
/// the client's end open too, to take such claims back, and lets go of it only for an instant to see whether a client is still there.
/// </remarks>
internal sealed class PseudoTerminalDoor : IDoor
{
    private const int QuietPollsBetweenChecks = 20;

    private readonly int master;
    private int clientEnd, quietPolls;
    private bool isDisposed;

    /// <exception cref="IOException">The system has no pseudo-terminals.</exception>
    public PseudoTerminalDoor()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new IOException("Windows has no pseudo-terminals. Listen on a TCP port instead, such as 127.0.0.1:5555.");
        }

        Span<byte> name = stackalloc byte[128];
        master = Terminals.OpenMaster(Terminals.OpenFlags);
        if (master < 0 || Terminals.Grant(master) != 0 || Terminals.Unlock(master) != 0 || Terminals.GetName(master, name, 128) != 0)
        {
            throw new IOException($"Cannot open a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}. Listen on a TCP port instead.");
        }

        Address = Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]);
        clientEnd = Terminals.Open(Address, Terminals.OpenFlags);
        Terminals.MakeRaw(clientEnd);
    }

    public string Address { get; }

    public bool Admit()
    {
        Terminals.Share(clientEnd);
        return (Terminals.Events(master, 5) & Terminals.Readable) != 0;
    }

    public int Read(Span<byte> buffer)
    {
        if ((Terminals.Events(master, 1) & Terminals.Readable) != 0)
        {
            quietPolls = 0;
            return (int)Math.Max(0, Terminals.Read(master, buffer, buffer.Length));
        }

        return ++quietPolls % QuietPollsBetweenChecks != 0 || IsClientThere() ? 0 : throw new IOException("The client has gone.");
    }

    public void Write(ReadOnlySpan<byte> bytes) => _ = bytes.IsEmpty ? 0 : Terminals.Write(master, bytes, bytes.Length);

    /// <summary>A terminal cannot turn its client away, so this only throws away what is under way in both directions.</summary>
    public void Dismiss()
    {
        Terminals.DiscardInput(clientEnd);
        Terminals.DiscardInput(master);
    }

    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            _ = Terminals.Close(clientEnd);
            _ = Terminals.Close(master);
        }
    }

    private bool IsClientThere()
    {
        Terminals.Share(clientEnd);
        _ = Terminals.Close(clientEnd);
        bool isThere = Terminals.Events(master, 0) != Terminals.HungUp;
        clientEnd = Terminals.Open(Address, Terminals.OpenFlags);
        return isThere;
    }
}
