using MindstormsNav.Core;

namespace MindstormsNav.Input;

/// <summary>A file that is written as a run goes. If its disk fills up or is pulled out, it goes on in a temporary folder.</summary>
/// <param name="stream">The open file.</param>
/// <param name="path">Its path.</param>
/// <param name="warn">Is told where the file has gone. Without it, a failure is thrown.</param>
internal sealed class LastingFile(Stream stream, string path = "", Action<string>? warn = null) : IDisposable
{
    private long written;
    private bool begun, moved;

    /// <summary>Where the file is now.</summary>
    public string Path { get; private set; } = path;

    /// <summary>Writes a whole piece, such as a row. A failure of the first is thrown, since nothing can be lost yet.</summary>
    public void Write(ReadOnlySpan<byte> piece)
    {
        try
        {
            stream.Write(piece);
            written += piece.Length;
            begun = true;
        }
        catch (IOException failure) when (warn is not null && begun)
        {
            GoElsewhere(failure);
            Write(piece);
        }
    }

    /// <summary>Empties the file, to write it afresh.</summary>
    public void Clear()
    {
        written = 0;
        try
        {
            if (stream is { CanSeek: true, Length: > 0 })
            {
                stream.SetLength(0);
            }
        }
        catch (IOException failure) when (warn is not null && begun)
        {
            GoElsewhere(failure);
        }
    }

    public void Dispose() => stream.Dispose();

    private void GoElsewhere(IOException failure)
    {
        stream.Dispose();
        string old = Path;
        bool goesOn = !moved && TryMove();
        stream = goesOn ? stream : Stream.Null;
        moved = true;
        warn!($"{old}: Cannot write any more. {(goesOn ? $"It goes on in {Path}." : "The rest is lost.")} ({failure.Message})");
    }

    /// <summary>Starts a new file with the whole pieces of the old one.</summary>
    private bool TryMove()
    {
        try
        {
            string spare = SafeFile.SparePath(Path);
            stream = new FileStream(spare, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
            if (SafeFile.HasContent(Path))
            {
                using FileStream old = File.OpenRead(Path);
                old.CopyTo(stream);
                stream.SetLength(Math.Min(written, stream.Length));
            }

            Path = spare;
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InputException)
        {
            stream.Dispose();
            return false;
        }
    }
}
