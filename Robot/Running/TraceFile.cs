using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Files;

namespace MindstormsNav;

/// <summary>The file of a trace. An earlier trace is added to, since it may show the very fault that is being hunted.</summary>
internal static class TraceFile
{
    /// <summary>Null if there is no path.</summary>
    /// <exception cref="InputException">The file holds something else and may not be overwritten, or cannot be written.</exception>
    public static LinkTrace? Open(string? path, bool overwrite, BrickKind kind, Destination destination, Action<string> warn) =>
        path is null
            ? null
            : new LinkTrace(
                new Output("--trace", path, OutputKind.Trace, overwrite, warn).Open(append: true),
                kind,
                destination.Name,
                destination.Clock,
                warn);
}
