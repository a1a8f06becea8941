using System.Text;

namespace MindstormsNav.Brick;

/// <summary>
/// Tells one brick from another by its Bluetooth address, which it gives on any link. Of a brick that gives none, the name, firmware
/// and ports must do, though most bricks are called "EV3".
/// </summary>
internal sealed class Identity
{
    private const int Attempts = 2, Ev3Counter = 0x0C00, Ev3Length = 13, MostReadings = 4;

    private readonly BrickKind kind;
    private readonly string? address, description;

    public Identity(BrickKind kind, Channel channel, IBrick brick)
    {
        this.kind = kind;
        address = ReadUntilRepeated(() => ReadAddress(channel));
        description = address is null ? ReadUntilRepeated(() => Describe(brick)) : null;
    }

    // COM_GET GET_ID for the hardware 2, which is Bluetooth: twelve hex digits and a zero.
    private static ReadOnlySpan<byte> Ev3Question => [0x0A, 0x00, 0x00, 0x0C, 0x00, Ev3Length, 0x00, 0xD3, 0x0C, 0x02, Ev3Length, 0x60];

    /// <summary>True if this is the same brick, and false if its answers leave that open.</summary>
    /// <exception cref="BrickException">It is another brick.</exception>
    public bool Confirm(Channel channel, IBrick brick)
    {
        string? known = address ?? description;
        string? found = known is null ? null : Read();

        // A damaged reply may come twice, so the brick is given a second hearing.
        if (found != known && found is not null && Read() == found)
        {
            throw new BrickException(Trouble.WrongBrick, "This is another brick.");
        }

        return found == known;

        string? Read() => ReadUntilRepeated(() => address is null ? Describe(brick) : ReadAddress(channel), known);
    }

    /// <summary>Replies have no checksum, so one reading alone might shut the right brick out.</summary>
    private static string? ReadUntilRepeated(Func<string?> read, string? known = null)
    {
        HashSet<string?> seen = known is null ? [] : [known, null];
        for (int reading = 0; reading < MostReadings; reading++)
        {
            string? text = read();
            if (!seen.Add(text))
            {
                return text;
            }
        }

        return null;
    }

    private static string? Describe(IBrick brick) => brick.ReadFirmware() is string firmware && brick.ReadPorts(Wiring.None) is var ports
        ? $"{brick.ReadName()} {firmware} {string.Join(' ', ports.Motors.Concat(ports.Sensors))}"
        : null;

    /// <summary>The address in hex; null if the brick will not say, or has a blank one.</summary>
    private string? ReadAddress(Channel channel) =>
        (kind == BrickKind.Ev3 ? AskEv3(channel) : AskNxt(channel)) is string hex && hex.Any(digit => digit is not ('0' or '\0'))
            ? hex
            : null;

    private static string? AskNxt(Channel channel) =>
        new NxtLine(channel).Ask(NxtTelegram.DeviceInfo, Attempts) is [_, _, 0, .. var info] ? Convert.ToHexString(info[15..21]) : null;

    private static string? AskEv3(Channel channel)
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            channel.BeginRequest();
            channel.Link.Send(Ev3Question);
            while (channel.ReceiveMore())
            {
                Answer answer = Ev3Reply.Find(channel.Received, Ev3Counter, Ev3Length, out ReadOnlySpan<byte> text);
                if (answer != Answer.None)
                {
                    return answer == Answer.Done ? Encoding.Latin1.GetString(text[..^1]) : null;
                }
            }
        }

        return null;
    }
}
