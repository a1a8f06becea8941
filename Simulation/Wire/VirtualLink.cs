using MindstormsNav.Brick;

namespace MindstormsNav.Simulation;

/// <summary>A host's connection to a virtual brick. Waiting for a reply is what makes virtual time pass.</summary>
internal sealed class VirtualLink(Simulator simulator, int connection, bool packetBased, int maxMessage) : ILink
{
    private bool isDisposed;

    public bool IsPacketBased => packetBased;

    public int MaxMessage => maxMessage;

    public void Send(ReadOnlySpan<byte> bytes)
    {
        using (simulator.Enter())
        {
            CheckConnection();
            simulator.Wire.Send(bytes);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout)
    {
        TimeSpan deadline = simulator.Now + timeout;
        while (true)
        {
            using (simulator.Enter())
            {
                CheckConnection();
                if (simulator.Wire.HasReply || simulator.Now >= deadline)
                {
                    return simulator.Wire.Receive(buffer);
                }
            }

            simulator.Wait(deadline, untilReply: true);
        }
    }

    public void Dispose() => isDisposed = true;

    private void CheckConnection()
    {
        if (isDisposed || simulator.Connection != connection)
        {
            throw new IOException("The link to the virtual brick is down.");
        }
    }
}
