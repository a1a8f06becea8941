using System.Text.Json.Nodes;
using MindstormsNav.Calibration;
using MindstormsNav.Core;
using static System.FormattableString;

namespace MindstormsNav.Cli;

/// <summary>What the user is told of a setup, while it goes and at its end.</summary>
internal static class SetupOutput
{
    public static void ShowStatus(Terminal terminal, SetupProgress progress)
    {
        if (progress.Deciding.FirstOrDefault(one => one.Value.Name == "track").Value is Estimate track)
        {
            terminal.Status(
                Invariant($"{progress.Seconds,4:0} s  track {1000 * track.Value:0.0} ± {500 * (track.High - track.Low):0.0} mm"));
        }
    }

    /// <summary>Prints the main values, the verdict and the files, and returns all that was found as JSON.</summary>
    public static JsonObject Show(Terminal terminal, SetupResult result)
    {
        terminal.Say("");
        FindingsOutput.SayTable(terminal, Estimate.Header, [.. result.Deciding.Select(value => value.ToCells())]);
        Array.ForEach([.. result.MisplacedWalls.Select(Sentences.Misplaced)], terminal.Say);
        terminal.Say(result.Verdict);
        JsonObject json = result.Calibration is null ? [] : FindingsOutput.ToJson(result.Calibration);
        json["ready"] = result.Ready;
        json["reason"] = result.Reason;
        json["seconds"] = result.Seconds;
        json["estimate"] = result.Pose is Pose pose ? Terminal.ToJson(pose) : null;
        json["parking_error"] = result.ParkingError is Pose error ? Terminal.ToJson(error) : null;
        json["misplaced_walls"] = new JsonArray([.. result.MisplacedWalls.Select(one => new JsonObject
        {
            ["from"] = Terminal.ToJson(one.Wall.From),
            ["to"] = Terminal.ToJson(one.Wall.To),
            ["distance"] = one.Metres,
        })]);
        if (result.Simulated is SimulatedRobot simulated)
        {
            json["truth"] = Terminal.ToJson(simulated.Truth);
            json["collisions"] = simulated.Collisions;
        }

        foreach ((string key, string label) in new[] { ("out", "Robot file"), ("map", "Map"), ("log", "Log") })
        {
            if (result.Files.TryGetValue(key, out string? path))
            {
                terminal.Say($"{label}: {json[key] = path}");
            }
        }

        // These keys are promised, even if setup ended before its fit.
        Array.ForEach(["geometry", "motion", "sensors"], key => json[key] ??= new JsonObject());
        return json;
    }

    public static void SuggestDrive(Terminal terminal, SetupOptions options, SetupResult result)
    {
        if (result.Ready && result.Simulated is null)
        {
            string robot = Typed("out", options.Output!);
            string map = options.Map ?? Typed("map", SetupFiles.Beside(options.Output, "-map.yaml")!);
            terminal.Say($"Next: mnav run navigate X,Y,HEADING --brick {options.Brick} --robot {robot} --map {map}");
        }

        // A file that had to go to a spare place is named there.
        string Typed(string key, string usual) =>
            result.Files.TryGetValue(key, out string? path) && path != Path.GetFullPath(usual) ? path : usual;
    }
}
