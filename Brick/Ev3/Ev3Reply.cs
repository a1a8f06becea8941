using System.Buffers.Binary;

namespace MindstormsNav.Brick;

internal enum Answer
{
    /// <summary>No whole reply has come.</summary>
    None,
    Done,
    Refused,
}

/// <summary>Picks an EV3's reply out of received bytes.</summary>
internal static class Ev3Reply
{
    public const int HeaderLength = 5;
    private const byte Ok = 0x02, Error = 0x04;

    /// <summary>
    /// Looks for the header that the request must get, at any position. Late, repeated and damaged replies before it are thus
    /// passed over, even when their own lengths are wrong.
    /// </summary>
    public static Answer Find(ReadOnlySpan<byte> received, ushort counter, int payloadLength, out ReadOnlySpan<byte> payload)
    {
        payload = default;
        for (; received.Length >= HeaderLength; received = received[1..])
        {
            int length = BinaryPrimitives.ReadUInt16LittleEndian(received) + 2 - HeaderLength;
            if (BinaryPrimitives.ReadUInt16LittleEndian(received[2..]) != counter || received.Length < HeaderLength + length)
            {
                continue;
            }

            if (received[4] == Ok && length == payloadLength)
            {
                payload = received.Slice(HeaderLength, length);
                return Answer.Done;
            }

            if (received[4] == Error && (length == payloadLength || length == 0))
            {
                return Answer.Refused;
            }
        }

        return Answer.None;
    }
}
