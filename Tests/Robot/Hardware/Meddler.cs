using MindstormsNav.Brick;

namespace MindstormsNav.Tests.Hardware;

/// <summary>Loses whatever the host sends that does not pass a test, and records the rest.</summary>
internal sealed class Meddler(ILink link, Func<byte[], bool>? passes = null) : ILink
{
    public List<byte[]> Passed { get; } = [];

    public bool IsPacketBased => link.IsPacketBased;

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (passes?.Invoke(bytes.ToArray()) ?? true)
        {
            link.Send(bytes);
            Passed.Add(bytes.ToArray());
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout) => link.Receive(buffer, timeout);

    public void Dispose() => link.Dispose();
}
