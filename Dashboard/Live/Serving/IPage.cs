using System.Text.Json.Nodes;

namespace MindstormsNav.Dashboard;

/// <summary>What a <see cref="PageServer"/> shows: a run, a log or the map editor. It is called from the server's threads.</summary>
internal interface IPage
{
    /// <summary>What a browser is sent first.</summary>
    Scene Scene { get; }

    /// <summary>What has changed for a browser that has had <paramref name="seen"/> samples; null if the page never changes.</summary>
    object? News(ref long seen) => null;

    /// <summary>Obeys a command, and returns the answer to it, if any.</summary>
    /// <exception cref="Core.InputException">The command is refused. The page shows the message.</exception>
    object? Obey(string command, JsonObject arguments);
}
