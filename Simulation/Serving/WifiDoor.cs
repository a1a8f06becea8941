using System.Net;
using System.Net.Sockets;

namespace MindstormsNav.Simulation;

/// <summary>The EV3's Wi-Fi port: TCP, opened by a line of text. It sends no discovery broadcasts.</summary>
internal sealed class WifiDoor : IDoor
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(1), Patience = TimeSpan.FromSeconds(5);

    private readonly Socket listener;
    private readonly byte[] greeting = new byte[100];
    private Socket? client;
    private int greetingLength;
    private long acceptedAt;

    /// <summary>Listens at once. Port 0 takes any free port.</summary>
    /// <exception cref="IOException">The address is in use, or is not of this computer.</exception>
    public WifiDoor(IPEndPoint endpoint)
    {
        listener = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            listener.Bind(endpoint);
            listener.Listen();
        }
        catch (SocketException refusal)
        {
            listener.Dispose();
            throw new IOException(
                $"Cannot listen on {endpoint}: {refusal.Message}. Give an address of this computer; port 0 takes any free port.", refusal);
        }
    }

    public IPEndPoint Endpoint => (IPEndPoint)listener.LocalEndPoint!;

    public string Address => $"wifi:{Endpoint}";

    public bool Admit()
    {
        try
        {
            if (client is null && listener.Poll(5 * Moment, SelectMode.SelectRead))
            {
                client = listener.Accept();
                (client.NoDelay, client.Blocking, greetingLength, acceptedAt) = (true, false, 0, TimeProvider.System.GetTimestamp());
            }

            return client is not null && Greet();
        }
        catch (Exception gone) when (gone is IOException or SocketException)
        {
            Dismiss();
            return false;
        }
    }

    public int Read(Span<byte> buffer)
    {
        if (!client!.Poll(Moment, SelectMode.SelectRead))
        {
            return 0;
        }

        int count = client.Receive(buffer, SocketFlags.None, out SocketError error);
        return count > 0 || error == SocketError.WouldBlock ? count : throw new IOException("The client has gone.");
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        // A broken connection shows at the next read.
        if (!bytes.IsEmpty)
        {
            client!.Send(bytes, SocketFlags.None, out _);
        }
    }

    public void Dismiss()
    {
        client?.Dispose();
        client = null;
    }

    public void Dispose()
    {
        Dismiss();
        listener.Dispose();
    }

    private bool Greet()
    {
        greetingLength += Read(greeting.AsSpan(greetingLength));

        // This is all that the firmware checks.
        if (greeting.AsSpan(0, greetingLength).IndexOf("ET /target?sn="u8) >= 0)
        {
            Write("Accept:EV340\r\n\r\n"u8);
            return true;
        }

        if (greetingLength == greeting.Length || TimeProvider.System.GetElapsedTime(acceptedAt) > Patience)
        {
            Dismiss();
        }

        return false;
    }
}
