using System.Net.Sockets;
using System.Text;

namespace MindstormsNav.Brick;

/// <summary>Connects to an EV3 over TCP, and unlocks it.</summary>
internal static class WifiLink
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(4);

    private static ReadOnlySpan<byte> Acceptance => "Accept:EV340\r\n\r\n"u8;

    public static ILink Open(Announcement brick, BrickKind kind)
    {
        SocketLink link = Connect(brick);
        if (Unlock(link, brick.Serial, Deadline))
        {
            return link;
        }

        link.Dispose();

        // An NXT has no Wi-Fi, so this is a bridge or a simulator, which may carry its bare Bluetooth stream.
        return kind == BrickKind.Nxt ? Connect(brick) : throw Remedies.Explain(Trouble.Busy, Transport.Wifi, brick.Address);
    }

    /// <summary>The handshake. The brick checks only the request's first words, so the serial number may be empty.</summary>
    public static bool Unlock(ILink link, string serial, TimeSpan deadline)
    {
        try
        {
            link.Send(Encoding.ASCII.GetBytes($"GET /target?sn={serial} VMTP1.0\r\nProtocol: EV3\r\n\r\n"));
            Span<byte> answer = stackalloc byte[Acceptance.Length];
            for (int have = 0, count = 1; have < answer.Length && count > 0; have += count)
            {
                count = link.Receive(answer[have..], deadline);
            }

            return answer.SequenceEqual(Acceptance);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static SocketLink Connect(Announcement brick)
    {
        // A brick opens its port about 2 s after its first broadcast, so one that was just heard gets more tries.
        for (int triesLeft = brick.Serial.Length > 0 ? 5 : 0; ; triesLeft--)
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            try
            {
                using var deadline = new CancellationTokenSource(Deadline);
                socket.ConnectAsync(brick.Host, brick.Port, deadline.Token).AsTask().GetAwaiter().GetResult();
                return new SocketLink(socket);
            }
            catch (Exception failure) when (failure is SocketException or OperationCanceledException or ArgumentException)
            {
                socket.Dispose();
                if (triesLeft == 0 || failure is not SocketException { SocketErrorCode: SocketError.ConnectionRefused })
                {
                    throw Remedies.Explain(Trouble.Absent, Transport.Wifi, $"a brick at {brick.Address}", failure);
                }

                Thread.Sleep(TimeSpan.FromSeconds(0.5));
            }
        }
    }
}
