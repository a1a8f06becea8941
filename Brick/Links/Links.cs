namespace MindstormsNav.Brick;

/// <summary>Opens the link that an address names.</summary>
internal static class Links
{
    /// <summary>
    /// A way to open a link again and again. A brick found on the network is remembered, so that a neighbour's is never taken.
    /// Each call throws <see cref="BrickException"/> if the link will not open.
    /// </summary>
    /// <exception cref="FormatException">The address is malformed.</exception>
    public static Func<ILink> Opener(string address, BrickKind kind)
    {
        Address parsed = Address.Parse(address);
        Announcement? found = null;
        return parsed.Transport switch
        {
            Transport.Serial => () => SerialLink.Open(parsed.Name),
            Transport.Bluetooth => () => Rfcomm.Open(parsed.Name),
            Transport.Usb => () => OpenUsb(kind),
            _ => () => WifiLink.Open(found ??= WifiDiscovery.Resolve(parsed, WifiDiscovery.Listen), kind),
        };
    }

    private static ILink OpenUsb(BrickKind kind)
    {
        ILink? link = kind == BrickKind.Ev3 ? HidReports.Open() : LibUsb.Open();
        if (link is null && (kind == BrickKind.Ev3 ? LibUsb.Count() : HidReports.Count()) > 0)
        {
            throw Greeting.WrongBrick(kind == BrickKind.Ev3 ? BrickKind.Nxt : BrickKind.Ev3, kind);
        }

        return link ?? throw Remedies.Explain(Trouble.Absent, Transport.Usb, $"an {kind.Name()} on USB");
    }
}
