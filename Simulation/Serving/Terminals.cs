using System.Runtime.InteropServices;

namespace MindstormsNav.Simulation;

/// <summary>The C library's calls for pseudo-terminals, on Linux and macOS.</summary>
internal static partial class Terminals
{
    public const short Readable = 0x01, HungUp = 0x10;
    private const string Library = "libc";

    /// <summary>O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC.</summary>
    public static int OpenFlags => OperatingSystem.IsMacOS() ? 0x2 | 0x20000 | 0x4 | 0x1000000 : 0x2 | 0x100 | 0x800 | 0x80000;

    /// <summary>What has happened to a descriptor, waiting up to some milliseconds for it to be readable.</summary>
    public static short Events(int descriptor, int milliseconds)
    {
        var entry = new PollEntry { Descriptor = descriptor, Wanted = Readable };
        return Poll(ref entry, 1, milliseconds) > 0 ? entry.Happened : (short)0;
    }

    /// <summary>Turns off echo and line editing, which would spoil binary frames.</summary>
    public static void MakeRaw(int descriptor)
    {
        // Larger than struct termios anywhere. Only the C library looks inside.
        Span<byte> settings = stackalloc byte[256];
        if (GetAttributes(descriptor, settings) == 0)
        {
            SetRaw(settings);
            _ = SetAttributes(descriptor, 0, settings);
        }
    }

    /// <summary>Takes back a client's claim to be the terminal's only user (TIOCNXCL).</summary>
    public static void Share(int descriptor) => _ = Control(descriptor, OperatingSystem.IsMacOS() ? 0x2000740Eu : 0x540Du);

    /// <summary>Throws away what has come and has not been read (TCIFLUSH).</summary>
    public static void DiscardInput(int descriptor) => _ = Flush(descriptor, OperatingSystem.IsMacOS() ? 1 : 0);

    [LibraryImport(Library, EntryPoint = "posix_openpt", SetLastError = true)]
    public static partial int OpenMaster(int flags);

    [LibraryImport(Library, EntryPoint = "grantpt", SetLastError = true)]
    public static partial int Grant(int master);

    [LibraryImport(Library, EntryPoint = "unlockpt", SetLastError = true)]
    public static partial int Unlock(int master);

    [LibraryImport(Library, EntryPoint = "ptsname_r", SetLastError = true)]
    public static partial int GetName(int master, Span<byte> name, nuint length);

    [LibraryImport(Library, EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "read")]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "write")]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "poll")]
    private static partial int Poll(ref PollEntry entry, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "ioctl")]
    private static partial int Control(int descriptor, nuint request);

    [LibraryImport(Library, EntryPoint = "tcflush")]
    private static partial int Flush(int descriptor, int queue);

    [LibraryImport(Library, EntryPoint = "tcgetattr")]
    private static partial int GetAttributes(int descriptor, Span<byte> settings);

    [LibraryImport(Library, EntryPoint = "cfmakeraw")]
    private static partial void SetRaw(Span<byte> settings);

    [LibraryImport(Library, EntryPoint = "tcsetattr")]
    private static partial int SetAttributes(int descriptor, int when, ReadOnlySpan<byte> settings);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollEntry
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
