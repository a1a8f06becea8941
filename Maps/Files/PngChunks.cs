using System.Buffers.Binary;
using System.IO.Compression;

namespace MindstormsNav.Maps;

/// <summary>Checks a PNG file's sizes. The decoder trusts them, and would take whatever memory a damaged file asks for.</summary>
internal static class PngChunks
{
    /// <exception cref="InvalidDataException">
    /// A chunk is longer than the file, or the pixels unpack to more than the image holds.
    /// </exception>
    public static void Check(byte[] png)
    {
        using var packed = new MemoryStream();
        for (int at = 8; at + 12 <= png.Length;)
        {
            uint length = BinaryPrimitives.ReadUInt32BigEndian(png.AsSpan(at));
            ReadOnlySpan<byte> type = png.AsSpan(at + 4, 4);
            if (length > png.Length - at - 12)
            {
                throw new InvalidDataException("It is cut off.");
            }

            packed.Write(png, at + 8, type.SequenceEqual("IDAT"u8) ? (int)length : 0);
            at = type.SequenceEqual("IEND"u8) ? png.Length : at + 12 + (int)length;
        }

        // At most eight bytes a pixel, and a few more for each row.
        long room = (8L * BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)) + 8) * BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20));
        packed.Position = 0;
        using var pixels = new ZLibStream(packed, CompressionMode.Decompress);
        var block = new byte[1 << 16];
        for (int count; (count = pixels.Read(block)) > 0;)
        {
            if ((room -= count) < 0)
            {
                throw new InvalidDataException("It holds more pixels than its size says.");
            }
        }
    }
}
