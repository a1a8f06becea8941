using System.IO.Ports;
using Microsoft.Win32.SafeHandles;

namespace MindstormsNav.Brick;

/// <summary>A serial port, which is how every operating system presents a paired brick.</summary>
internal sealed class SerialLink : ILink
{
    private readonly SerialPort port;
    private readonly IDisposable? claim;
    private readonly byte[] scratch = new byte[1024];
    private bool broken;

    private SerialLink(SerialPort port, IDisposable? claim) => (this.port, this.claim) = (port, claim);

    public bool IsPacketBased => false;

    public static SerialLink Open(string name)
    {
        // The baud rate means nothing over Bluetooth. DTR and RTS are left alone, since not every port has them.
        var port = new SerialPort { BaudRate = 115200, WriteTimeout = 1000 };
        SafeFileHandle? claim = null;
        try
        {
            claim = PortLock.Take(name);
            port.PortName = name;
            port.Open();
            PortLock.RelyOnLockAlone(claim);
            return new SerialLink(port, claim);
        }
        catch (Exception failure) when (IsPortFailure(failure) || failure is ArgumentException)
        {
            port.Dispose();
            claim?.Dispose();
            Trouble trouble = OperatingSystem.IsWindows() || Path.Exists(name) ? Classify(failure, Remedies.ThisPlatform) : Trouble.Absent;
            throw Remedies.Explain(trouble, Transport.Serial, $"the serial port {name}", failure);
        }
    }

    /// <summary>Windows denies access to a port that is in use. Elsewhere the inner exception carries the errno.</summary>
    public static Trouble Classify(Exception failure, Platform platform) => (platform, failure) switch
    {
        (Platform.Windows, UnauthorizedAccessException) => Trouble.Busy,
        (Platform.Windows, _) => (failure.HResult & 0xFFFF) is 5 or 1244 ? Trouble.Unpaired : Trouble.Absent,
        _ => Errno.Classify(failure.GetBaseException().HResult),
    };

    public void Send(ReadOnlySpan<byte> bytes)
    {
        ThrowIfBroken();
        try
        {
            port.BaseStream.Write(bytes);
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw Break(failure);
        }
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout)
    {
        ThrowIfBroken();
        try
        {
            if (timeout <= TimeSpan.Zero && port.BytesToRead == 0)
            {
                return 0;
            }

            // Only the synchronous read honours the timeout.
            port.ReadTimeout = timeout <= TimeSpan.Zero ? 100 : (int)Math.Ceiling(timeout.TotalMilliseconds);
            int count = port.Read(scratch, 0, Math.Min(buffer.Length, scratch.Length));
            scratch.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw Break(failure);
        }
    }

    /// <summary>Closing a port whose far end has gone can hang for ever, so a thread that may be abandoned does it.</summary>
    public void Dispose()
    {
        broken = true;
        var closer = new Thread(Close) { IsBackground = true };
        closer.Start();
        closer.Join(TimeSpan.FromSeconds(1));
        claim?.Dispose();
    }

    private static bool IsPortFailure(Exception failure) =>
        failure is IOException or InvalidOperationException or UnauthorizedAccessException or TimeoutException
            or OperationCanceledException;

    private void Close()
    {
        try
        {
            port.Dispose();
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            // It is as closed as it can be.
        }
    }

    private IOException Break(Exception cause)
    {
        broken = true;
        return new IOException($"{port.PortName} was disconnected", cause);
    }

    /// <summary>The port itself reports a lost far end only once.</summary>
    private void ThrowIfBroken()
    {
        if (broken)
        {
            throw new IOException($"{port.PortName} is closed");
        }
    }
}
