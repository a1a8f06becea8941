using System.Text.Json.Nodes;
using MindstormsNav.Core;

namespace MindstormsNav.Dashboard;

/// <summary>A log to scrub through. The browser has all the samples, and asks for one frame at a time.</summary>
internal sealed class LogPage(PlayedLog log) : IPage
{
    /// <summary>With <see cref="PlayedLog.MostFrames"/>, this bounds the particles kept at 29 MB.</summary>
    public const int Particles = 600;

    public Scene Scene { get; } = new("log", log.Name, MapOutline.Of(log.Log.Map))
    {
        Radius = log.Log.Robot.Radius,
        Samples = log.Samples,
        Note = log.DivergedAt is double time
            ? FormattableString.Invariant($"From {time:0.0} s this replay differs from what the robot believed at the time: ")
                + "its start, settings or models were not the same."
            : null,
    };

    public object? Obey(string command, JsonObject arguments) => command == "frame"
        ? log.Frames[(int)Math.Clamp(PageJson.Number(arguments["index"], "index"), 0, log.Frames.Count - 1)]
        : throw new InputException("A log can only be looked at.");
}
