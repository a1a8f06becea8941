using System.Globalization;
using System.Net;
using MindstormsNav.Core;
using MindstormsNav.Simulation;

namespace MindstormsNav.Cli;

/// <summary>What <c>--listen</c> takes.</summary>
internal static class ListenAddress
{
    public static IDoor Open(string? text, Action<string> warn)
    {
        text ??= OperatingSystem.IsWindows() ? "5555" : "pty";
        if (text.Equals("pty", StringComparison.OrdinalIgnoreCase))
        {
            return new PseudoTerminalDoor();
        }

        var door = new WifiDoor(Parse(text));
        if (!IPAddress.IsLoopback(door.Endpoint.Address))
        {
            warn("Other computers can reach this brick, and its protocol has no password.");
        }

        return door;
    }

    public static IPEndPoint Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(0, colon)];
        IPAddress? address = host is "" or "localhost" ? IPAddress.Loopback : IPAddress.TryParse(host, out IPAddress? given) ? given : null;
        return address is not null && ushort.TryParse(text.AsSpan(colon + 1), CultureInfo.InvariantCulture, out ushort port)
            ? new IPEndPoint(address, port)
            : throw new InputException($"--listen: '{text}' is not pty, a port, or an IP address and a port such as 127.0.0.1:5555.");
    }
}
