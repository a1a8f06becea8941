namespace MindstormsNav.Brick;

/// <summary>The two calls that USB needs of the operating system. Both throw <see cref="IOException"/> when the device is gone.</summary>
internal interface IUsbPipe : IDisposable
{
    void Write(byte[] buffer, int count);

    /// <summary>Returns the size of one packet, or zero if none came within a timeout of at least 1 ms.</summary>
    int Read(byte[] buffer, int milliseconds);
}
