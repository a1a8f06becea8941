using CsCheck;
using MindstormsNav.Brick;

namespace MindstormsNav.Tests.Brick;

internal sealed class ReplyPropertyTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    // Small bytes are common, so that the noise often looks like a header.
    private static readonly Gen<byte[]> Noise = Gen.OneOf(Gen.Byte, Gen.Byte[0, 7]).Array[0, 200];
    private static readonly Gen<byte[]> NoiseWithoutTheOpcode = Noise.Where(bytes => !bytes.Contains((byte)0x94));

    [Test]
    public void Ev3Find_AnyBytesGiveNothingOrAPayloadOfTheRightSize() => Gen.Select(Noise, Gen.Int[0, 7], Gen.Int[0, 4]).Sample(
        (bytes, counter, size) => Ev3Reply.Find(bytes, (ushort)counter, size, out ReadOnlySpan<byte> payload) == Answer.Done
            ? payload.Length == size
            : payload.IsEmpty,
        seed: Seed, iter: 5000, threads: 1);

    [Test]
    public void Ev3Find_AReplyIsFoundAmidAnyBytes() => Gen.Select(Noise, Gen.Byte.Array[0, 60], Noise).Sample(
        (before, data, after) =>
            Ev3Reply.Find([.. before, (byte)(data.Length + 3), 0, 0xCD, 0xAB, 2, .. data, .. after], 0xABCD, data.Length, out var payload)
                == Answer.Done
            && payload.SequenceEqual(data),
        seed: Seed, iter: 2000, threads: 1);

    [Test]
    public void NxtFind_AnyBytesGiveNothingOrAMatchingReply() => Gen.Select(Noise, Gen.Byte[0, 7], Gen.Int[3, 7]).Sample(
        (bytes, opcode, size) => NxtReply.Find(bytes, opcode, size, out ReadOnlySpan<byte> reply) is int used and > 0
            ? used <= bytes.Length && reply[1] == opcode && (reply.Length == size || reply[2] != 0)
            : reply.IsEmpty,
        seed: Seed, iter: 5000, threads: 1);

    [Test]
    public void NxtFind_AReplyIsFoundAmidAnyBytes() => Gen.Select(NoiseWithoutTheOpcode, Gen.Byte.Array[0, 60], Noise).Sample(
        (before, data, after) =>
            NxtReply.Find([.. before, (byte)(data.Length + 3), 0, 2, 0x94, 0, .. data, .. after], 0x94, data.Length + 3, out var reply) > 0
            && reply[3..].SequenceEqual(data),
        seed: Seed, iter: 2000, threads: 1);

    [Test]
    public void NxtStore_AnyMatchingReplyIsSafeToRead() => Gen.Select(Gen.Byte.Array[77], Gen.Int[3, 77], Gen.Bool).Sample(
        (bytes, cut, succeeded) =>
        {
            NxtQuery[] queries = [NxtQuery.Sonar(0), NxtQuery.Analogue(1, 1), .. NxtQuery.Counts([1, 2, 0], mapReadable: true, usb: true)];
            return queries.All(query =>
            {
                (bytes[0], bytes[1], bytes[2]) = (2, query.Telegram.Opcode, (byte)(succeeded ? 0 : 0xDD));
                byte[] reply = bytes[..(succeeded ? query.Telegram.ReplyLength : Math.Min(cut, query.Telegram.ReplyLength))];
                var snapshot = new Snapshot();
                query.Store(reply, snapshot);
                return succeeded || snapshot.Counts.All(count => count == 0);
            });
        },
        seed: Seed, iter: 1000, threads: 1);
}
