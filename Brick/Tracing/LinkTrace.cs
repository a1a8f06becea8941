using System.Runtime.InteropServices;
using System.Text;
using static System.FormattableString;

namespace MindstormsNav.Brick;

/// <summary>
/// The text of a conversation with a brick, for a bug report. Each line goes to the stream as it happens, so a crash or a kill
/// loses none.
/// </summary>
internal sealed class LinkTrace : IDisposable
{
    /// <summary>The first line of every trace.</summary>
    private const string Signature = "# mnav-trace 1";

    private readonly Stream stream;
    private readonly BrickKind kind;
    private readonly TimeProvider clock;
    private readonly Action<string> warn;
    private readonly long began;
    private bool ended;

    /// <param name="stream">Where the text goes. Disposing of the trace closes it.</param>
    /// <param name="kind">The brick whose protocol is decoded.</param>
    /// <param name="link">The link's name.</param>
    /// <param name="clock">The link's clock.</param>
    /// <param name="warn">Is told if the stream fails. The run goes on without its trace.</param>
    public LinkTrace(Stream stream, BrickKind kind, string link, TimeProvider clock, Action<string> warn)
    {
        this.stream = stream;
        this.kind = kind;
        this.clock = clock;
        this.warn = warn;
        began = clock.GetTimestamp();
        string? version = typeof(LinkTrace).Assembly.GetName().Version?.ToString(3);
        Write(Signature);
        Comment($"software: MindstormsNav {version}, {RuntimeInformation.FrameworkDescription}");
        Comment($"system: {RuntimeInformation.OSDescription}, {RuntimeInformation.RuntimeIdentifier}");
        Comment($"brick: {kind.Name()}");
        Comment($"link: {link}");
        Comment("Each line has the seconds, > for sent or < for received, the meaning, and after | the bytes.");
    }

    /// <summary>Opens a link whose frames are traced.</summary>
    public ILink Open(Func<ILink> open)
    {
        Note("Opening the link.");
        ILink link = open();
        Note(link.IsPacketBased ? $"The link is open, for packets of up to {link.MaxMessage} bytes." : "The link is open.");
        return new TracedLink(link, kind, this);
    }

    public void Frame(char direction, string meaning, ReadOnlySpan<byte> bytes) =>
        Timed(direction, $"{meaning} | {BitConverter.ToString(bytes.ToArray()).Replace('-', ' ')}");

    public void Note(string text) => Timed('!', text);

    /// <summary>Notes a failure, with the system's own words for it.</summary>
    public void Failure(Exception failure) => Note(failure.InnerException is null
        ? $"error: {failure.Message}"
        : $"error: {failure.Message} [{failure.GetBaseException().GetType().Name}: {failure.GetBaseException().Message}]");

    public void Comment(string text) => Write($"# {text}");

    public void Dispose()
    {
        ended = true;
        stream.Dispose();
    }

    private void Timed(char mark, string text) => Write(Invariant($"{clock.GetElapsedTime(began).TotalSeconds,9:0.0000} {mark} {text}"));

    private void Write(string line)
    {
        if (ended)
        {
            return;
        }

        try
        {
            stream.Write(Encoding.UTF8.GetBytes($"{line.ReplaceLineEndings(" ")}\n"));
        }
        catch (IOException failure)
        {
            // Passed on, this would look like a broken link.
            ended = true;
            warn($"The trace cannot be written, and ends here. ({failure.Message})");
        }
    }
}
