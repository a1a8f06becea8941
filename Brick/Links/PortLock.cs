using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace MindstormsNav.Brick;

/// <summary>
/// Linux's advisory lock on a serial port. The port's own exclusive mode does not keep root out, and two programs on one port
/// would take each other's replies.
/// </summary>
internal static partial class PortLock
{
    // O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC, and LOCK_EX | LOCK_NB.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000, LockFlags = 2 | 4;

    /// <summary>Locks the port until the handle is disposed. Null on other systems, and if the port will not open at all.</summary>
    /// <exception cref="IOException">Another program holds the lock.</exception>
    public static SafeFileHandle? Take(string port)
    {
        int descriptor = OperatingSystem.IsLinux() ? Open(port, OpenFlags) : -1;
        if (descriptor < 0)
        {
            return null;
        }

        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        if (Lock(descriptor, LockFlags) < 0 && Marshal.GetLastPInvokeError() == Errno.TryAgain)
        {
            handle.Dispose();
            throw new IOException($"{port} is locked", Errno.Busy);
        }

        return handle;
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Lock(int descriptor, int operation);
}
