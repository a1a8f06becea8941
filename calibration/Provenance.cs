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
    public static bool OfLogs(IEnumerable<string> logs, bool mix, Action<string> warn)
    {
        ILookup<bool, (string Path, RunLogHeader Header)> bySimulated =
            logs.Select(log => (Path: log, Header: RunLog.ReadHeader(log))).ToLookup(log => log.Header.IsSimulated);
        string[] simulated = [.. bySimulated[true].Select(log => log.Path)];
        if (simulated.Length > 0 && !mix && bySimulated.Contains(false))
        {
            if (bySimulated[false].FirstOrDefault(log => !PassesForSimulated(log.Path, log.Header)) is ({ } other, _))
            {
                throw new InputException(simulated[0], null,
                    $"This run is simulated, and {other} is not marked so. Calibrate them apart, or add --mix.");
            }

            warn($"{bySimulated[false].First().Path}: The first release did not record whether a run was simulated. "
                + "Its runs here are taken to be, as the later ones are.");
        }

        return simulated.Length > 0;

        // The first release did not record the link. Only its simulator logged truth, and 'collect' logged none but keeps to one kind.
        bool PassesForSimulated(string log, RunLogHeader header) => header is { Link: null, Robot: RobotDescription robot }
            && (header.Command == "calibrate collect"
                ? simulated.Any(marked => FolderOf(marked) == FolderOf(log))
                : RunLog.Read(log, robot).First() is { Truth: not null, Estimate: not null });

        static string? FolderOf(string log) => Path.GetDirectoryName(Path.GetFullPath(log));
    }
}
