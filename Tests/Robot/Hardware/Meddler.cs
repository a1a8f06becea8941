using MindstormsNav.Brick;

namespace MindstormsNav.Tests.Hardware;

/// <summary>Changes what the host sends, or with an empty answer loses it.</summary>
internal sealed class Meddler(ILink link, Func<byte[], byte[]> change) : ILink
{
    public bool IsPacketBased => link.IsPacketBased;

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (change(bytes.ToArray()) is [_, ..] changed)
        {
            link.Send(changed);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout) => link.Receive(buffer, timeout);

    public void Dispose() => link.Dispose();
}
