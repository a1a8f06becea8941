namespace MindstormsNav.Brick;

/// <summary>Carries bytes to and from a brick. It knows nothing of their meaning, and one thread uses it at a time.</summary>
internal interface ILink : IDisposable
{
    /// <summary>
    /// True for USB, where each send is one whole message and each receive gives one (an NXT's then have no length prefix).
    /// False for a stream, where a receive may give part of a message, or several.
    /// </summary>
    bool IsPacketBased { get; }

    /// <summary>The most bytes in one message, either way. An EV3 on a full-speed USB port has only 64.</summary>
    int MaxMessage => 1024;

    /// <summary>Sends bytes, within a deadline of the link's own.</summary>
    /// <exception cref="IOException">The link is down.</exception>
    void Send(ReadOnlySpan<byte> bytes);

    /// <summary>Waits for bytes, and returns how many came: zero if none did in time.</summary>
    /// <exception cref="IOException">The link is down.</exception>
    int Receive(Span<byte> buffer, TimeSpan timeout);
}
