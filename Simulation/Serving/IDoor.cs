namespace MindstormsNav.Simulation;

/// <summary>A way for another program to reach a virtual brick, one client at a time. No call waits for more than a moment.</summary>
internal interface IDoor : IDisposable
{
    /// <summary>What a client gives as the brick's address.</summary>
    string Address { get; }

    /// <summary>Looks for a client, and says whether one is now ready to send frames.</summary>
    bool Admit();

    /// <summary>Takes what the client has sent, which may be nothing.</summary>
    /// <exception cref="IOException">The client has gone.</exception>
    int Read(Span<byte> buffer);

    /// <summary>Sends bytes. What a client leaves no room for, by not reading, is lost.</summary>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Ends the present client's connection.</summary>
    void Dismiss();
}
