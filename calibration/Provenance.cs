using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;

namespace MindstormsNav.Calibration;

/// <summary>Keeps what was simulated from passing for real.</summary>
internal static class Provenance
{
    public const string Announcement = "This robot is simulated. For a real one, add --brick usb or another address.";

    public const string Warning = "These values were fitted to a simulated robot, and say nothing about a real one.";

    private const string Comment = $"# {Warning}";

    /// <summary>Writes a robot file, with a first line that says so if its values are a simulated robot's, and else without one.</summary>
    public static void WriteRobot(Output output, string text, bool simulated) =>
        (output with { Kind = simulated ? OutputKind.SimulatedRobot : OutputKind.Robot })
            .WriteText((simulated ? $"{Comment}\n" : "") + text.Replace($"{Comment}\n", "", StringComparison.Ordinal));

    /// <summary>Whether a robot is a file that has that line.</summary>
    public static bool IsMarked(string? robot) => robot is not null && SafeFile.HasContent(robot)
        && LineReader.ReadText(robot).Contains(Comment, StringComparison.Ordinal);

    /// <summary>Whether any of some logs is simulated.</summary>
    /// <exception cref="InputException">Only some of them are, and <paramref name="mix"/> is false.</exception>
    public static bool OfLogs(IEnumerable<string> logs, bool mix)
    {
        ILookup<bool, string> simulated = logs.ToLookup(log => RunLog.ReadHeader(log).IsSimulated);
        return simulated.Count < 2 || mix ? simulated.Contains(true) : throw new InputException(simulated[true].First(), null,
            $"This run is simulated, and {simulated[false].First()} is not marked so. Calibrate them apart, or add --mix.");
    }
}
