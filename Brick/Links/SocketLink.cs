using System.Net.Sockets;

namespace MindstormsNav.Brick;

/// <summary>A connected stream socket: TCP, or Bluetooth's RFCOMM.</summary>
internal sealed class SocketLink : ILink
{
    private readonly Socket socket;

    public SocketLink(Socket socket)
    {
        this.socket = socket;
        socket.SendTimeout = 1000;
    }

    public bool IsPacketBased => false;

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            socket.Send(bytes);
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
        {
            throw new IOException("the connection broke", failure);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout)
    {
        try
        {
            // Poll rounds down to milliseconds, and would return early.
            if (!socket.Poll(TimeSpan.FromMilliseconds(Math.Ceiling(timeout.TotalMilliseconds)), SelectMode.SelectRead))
            {
                return 0;
            }

            int count = socket.Receive(buffer);
            return count > 0 ? count : throw new IOException("the brick closed the connection");
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
        {
            throw new IOException("the connection broke", failure);
        }
    }

    public void Dispose() => socket.Dispose();
}
