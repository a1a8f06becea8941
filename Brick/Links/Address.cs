using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace MindstormsNav.Brick;

/// <summary>A brick's address, taken apart.</summary>
/// <param name="Transport">The kind of link.</param>
/// <param name="Name">The serial port, the Bluetooth address, or the Wi-Fi host or brick name; empty for whichever brick there is.</param>
/// <param name="Port">The TCP port, if one was given.</param>
internal sealed partial record Address(Transport Transport, string Name = "", int? Port = null)
{
    private const string Forms =
        "Use sim, usb, a serial port (COM5, /dev/rfcomm0, /dev/cu.EV3), bt:00:16:53:01:02:03, wifi or wifi:HOST[:PORT].";

    /// <summary>Whether a Wi-Fi address may be the name that a brick announces, rather than a host.</summary>
    public bool MayBeBrickName => Port is null && !Name.Contains('.') && Name != "localhost" && !IPAddress.TryParse(Name, out _);

    /// <exception cref="FormatException">It is no address.</exception>
    public static Address Parse(string text)
    {
        string[] parts = text.Trim().Split(':', 2);
        return (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1)) switch
        {
            ("usb", null) => new Address(Transport.Usb),
            ("wifi", null) => new Address(Transport.Wifi),
            ("wifi", string rest) => ParseHost(rest)
                ?? throw new FormatException($"'{text}' is no Wi-Fi address. Use wifi:HOST, wifi:HOST:PORT (1 to 65535) or wifi:NAME."),
            ("bt", var rest) => BluetoothAddress().IsMatch(rest ?? "")
                ? new Address(Transport.Bluetooth, rest!.Replace('-', ':').ToUpperInvariant())
                : throw new FormatException($"'{text}' is no Bluetooth address. It has six hex pairs, as in bt:00:16:53:01:02:03."),
            _ when SerialPort().IsMatch(text) || Path.Exists(text) => new Address(Transport.Serial, text),
            _ => throw new FormatException($"'{text}' is no brick address. {Forms}"),
        };
    }

    private static Address? ParseHost(string text)
    {
        Match match = HostAndPort().Match(text);
        int? port = match.Groups["port"].Success ? int.Parse(match.Groups["port"].Value, CultureInfo.InvariantCulture) : null;
        return match.Success && port is null or (> 0 and <= 65535) ? new Address(Transport.Wifi, match.Groups["host"].Value, port) : null;
    }

    [GeneratedRegex("^[0-9a-f]{2}([:-][0-9a-f]{2}){5}$", RegexOptions.IgnoreCase)]
    private static partial Regex BluetoothAddress();

    [GeneratedRegex(@"^com[0-9]+$|[/\\]", RegexOptions.IgnoreCase)]
    private static partial Regex SerialPort();

    [GeneratedRegex(@"^(\[(?<host>[0-9a-fA-F:]+)\]|(?<host>[^:\[\]]{1,253}))(:(?<port>[0-9]{1,5}))?$")]
    private static partial Regex HostAndPort();
}
