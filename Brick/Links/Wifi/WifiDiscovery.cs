using System.Net;
using System.Net.Sockets;
using System.Text;

namespace MindstormsNav.Brick;

/// <summary>Finds EV3s on the network by their broadcasts.</summary>
internal static class WifiDiscovery
{
    private const int BroadcastPort = 3015;

    /// <summary>Long enough to hear every brick once.</summary>
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(5.5);

    /// <summary>Chooses the brick that an address means. A classroom has many, so it never simply takes the first that it hears.</summary>
    public static Announcement Resolve(Address address, Func<IEnumerable<Announcement>> listen)
    {
        if (address.Name.Length > 0 && !address.MayBeBrickName)
        {
            return new Announcement(address.Name, address.Port ?? Announcement.UsualPort);
        }

        Announcement[] heard = [.. listen()];
        Announcement[] meant =
            [.. heard.Where(brick => address.Name == "" || brick.Name.Equals(address.Name, StringComparison.OrdinalIgnoreCase))];
        return meant switch
        {
            [Announcement only] => only,
            [] when address.Name.Length > 0 => new Announcement(address.Name),
            [] => throw Remedies.Explain(Trouble.Absent, Transport.Wifi, "an EV3 on the network"),
            _ => throw new BrickException("Several EV3s are on the network. Choose one by its name (wifi:NAME) or its address: "
                + string.Join(", ", meant.Select(brick => $"{brick.Name} at {brick.Address}")) + "."),
        };
    }

    public static IReadOnlyList<Announcement> Listen()
    {
        try
        {
            // Other programs may be listening for bricks too.
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            socket.Bind(new IPEndPoint(IPAddress.Any, BroadcastPort));
            return [.. Hear(socket, Round, TimeProvider.System)];
        }
        catch (SocketException failure)
        {
            throw Remedies.Explain(Trouble.PermissionDenied, Transport.Wifi, $"UDP port {BroadcastPort}", failure);
        }
    }

    /// <summary>Yields each brick that a bound socket hears, once.</summary>
    public static IEnumerable<Announcement> Hear(Socket socket, TimeSpan duration, TimeProvider clock)
    {
        HashSet<Announcement> heard = [];
        byte[] datagram = new byte[ushort.MaxValue];
        long began = clock.GetTimestamp();
        while (duration - clock.GetElapsedTime(began) is { Ticks: > 0 } left && socket.Poll(left, SelectMode.SelectRead))
        {
            EndPoint sender = new IPEndPoint(IPAddress.Any, 0);
            string text = Encoding.ASCII.GetString(datagram, 0, socket.ReceiveFrom(datagram, ref sender));
            if (Announcement.Parse(text, ((IPEndPoint)sender).Address.ToString()) is Announcement brick && heard.Add(brick))
            {
                // The firmware is not known to need an answer, but other clients give one.
                socket.SendTo([0], sender);
                yield return brick;
            }
        }
    }
}
