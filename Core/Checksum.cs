using System.Text;

namespace MindstormsNav.Core;

/// <summary>
/// The 64-bit FNV-1a hash, which shows any accidental change and is the same in every run. .NET's own SHA-256 is not used, because on
/// Linux it ends the process if OpenSSL is missing.
/// </summary>
internal static class Checksum
{
    private const ulong OffsetBasis = 0xCBF29CE484222325, Prime = 0x100000001B3;

    /// <summary>Of text, as UTF-8.</summary>
    public static ulong Of(string text) => Of(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static ulong Of(Stream stream)
    {
        ulong hash = OffsetBasis;
        Span<byte> buffer = stackalloc byte[4096];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            foreach (byte value in buffer[..read])
            {
                hash = (hash ^ value) * Prime;
            }
        }

        return hash;
    }
}
