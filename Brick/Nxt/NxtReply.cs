namespace MindstormsNav.Brick;

/// <summary>
/// Picks an NXT's reply out of received bytes. Replies have no counter, so only the opcode and the length can be matched.
/// </summary>
internal static class NxtReply
{
    private const byte ReplyType = 0x02;

    /// <summary>Whether these bytes, exactly, are a reply to the request. One that reports an error may be cut short.</summary>
    public static bool Matches(ReadOnlySpan<byte> reply, byte opcode, int length) =>
        reply is [ReplyType, byte echoed, byte status, ..] && echoed == opcode
            && (status == 0 ? reply.Length == length : reply.Length <= length);

    /// <summary>Looks for the length-prefixed reply at any position in a stream, passing over whatever comes before it.</summary>
    /// <returns>How many bytes it used up, or zero if the reply is not there yet.</returns>
    public static int Find(ReadOnlySpan<byte> received, byte opcode, int length, out ReadOnlySpan<byte> reply)
    {
        for (int at = 0; at + 2 < received.Length; at++)
        {
            int end = at + 2 + received[at];
            if (received[at + 1] == 0 && end <= received.Length && Matches(received[(at + 2)..end], opcode, length))
            {
                reply = received[(at + 2)..end];
                return end;
            }
        }

        reply = default;
        return 0;
    }

    /// <summary>Takes the reply to a request out of what a channel has received. It is empty if the reply is not there yet.</summary>
    public static ReadOnlySpan<byte> Take(Channel channel, NxtTelegram request)
    {
        ReadOnlySpan<byte> reply = channel.Received;
        channel.Consume(channel.Link.IsPacketBased ? reply.Length : Find(reply, request.Opcode, request.ReplyLength, out reply));
        return Matches(reply, request.Opcode, request.ReplyLength) ? reply : default;
    }

    public static bool Succeeded(ReadOnlySpan<byte> reply) => reply is [_, _, 0, ..];

    /// <summary>
    /// The centimetres in an LSREAD reply; NaN while pending or after a bus error. Unread bytes pile up, so the last is newest.
    /// </summary>
    public static float SonarValue(ReadOnlySpan<byte> reply) =>
        Succeeded(reply) && reply[3] is > 0 and <= 16 ? reply[3 + reply[3]] : float.NaN;
}
