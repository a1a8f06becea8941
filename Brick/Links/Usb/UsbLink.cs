namespace MindstormsNav.Brick;

/// <summary>One message a USB packet: a bare one for an NXT, or for an EV3 a HID report of fixed size that begins with a zero id.</summary>
internal sealed class UsbLink : ILink
{
    private readonly IUsbPipe pipe;
    private readonly byte[] packet;
    private readonly int start;

    private UsbLink(IUsbPipe pipe, int packetLength, int start) => (this.pipe, packet, this.start) = (pipe, new byte[packetLength], start);

    public bool IsPacketBased => true;

    public int MaxMessage => packet.Length - start;

    /// <param name="pipe">The device.</param>
    /// <param name="reportLength">With the id: 1025 on a high-speed port, and 65 on a full-speed one.</param>
    public static UsbLink ForEv3(IUsbPipe pipe, int reportLength) => new(pipe, reportLength, start: 1);

    public static UsbLink ForNxt(IUsbPipe pipe) => new(pipe, 64, start: 0);

    public static BrickException SeveralBricks(BrickKind kind) =>
        new($"More than one {kind.Name()} is plugged into USB. Unplug all but the one to drive.");

    public void Send(ReadOnlySpan<byte> bytes)
    {
        Array.Clear(packet);
        bytes.CopyTo(packet.AsSpan(start));
        pipe.Write(packet, start > 0 ? packet.Length : bytes.Length);
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout)
    {
        // To libusb, a timeout of zero means for ever.
        int count = pipe.Read(packet, Math.Max(1, (int)Math.Ceiling(timeout.TotalMilliseconds)));
        count = Math.Clamp(count - start, 0, buffer.Length);
        packet.AsSpan(start, count).CopyTo(buffer);
        return count;
    }

    public void Dispose() => pipe.Dispose();
}
