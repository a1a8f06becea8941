using System.Text.Json.Nodes;
using MindstormsNav.Calibration;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using static System.FormattableString;

namespace MindstormsNav.Cli;

/// <summary>Tells what a run has learned of its robot, and saves it if asked.</summary>
internal sealed class LearnedOutput
{
    public const string Option = "--save-robot";

    private readonly Output? output;
    private readonly RobotDescription stated;

    /// <param name="output">The robot file to write; null for none.</param>
    /// <param name="stated">The robot as its file has it, without the changes that other options make for one run.</param>
    /// <param name="simulated">Whether the run is.</param>
    public LearnedOutput(Output? output, RobotDescription stated, bool simulated)
    {
        this.output = output;
        this.stated = stated;

        // The guard has seen only that it is a robot file. Now it is known whose.
        if (output is { Path: string path, Overwrite: false } && SafeFile.HasContent(path))
        {
            string? loss = !OutputKind.FileOf(stated).Resembles(path) ? "another robot's file"
                : simulated && !Provenance.IsMarked(path) ? "these values with those of a simulated robot"
                : null;
            if (loss is not null)
            {
                throw new InputException(path, null, $"{Option} would replace {loss}. Choose another name, or add --overwrite.");
            }
        }
    }

    public void Report(Terminal terminal, RobotOptions options, RunResult result, JsonObject json)
    {
        json["learned"] = new JsonArray([.. result.Learned.Select(ToJson)]);
        string[] lines = [.. result.Learned.Where(value => value.Differs).Select(Describe).OfType<string>()];
        if (lines.Length > 0)
        {
            terminal.Say($"The {(options.IsSimulated ? "simulated " : "")}robot differs from its file, and the run has allowed for that:");
            Array.ForEach(lines, terminal.Say);
        }

        if (output is null)
        {
            if (lines.Length > 0)
            {
                terminal.Say($"To keep what is learned, add {Option} learned.yaml. 'mnav setup' measures it more exactly.");
            }
        }
        else if (result.Learned.Count == 0 || !result.Reached)
        {
            terminal.Warn($"{Option} has written nothing: " + (result.Learned.Count == 0
                ? "a robot learns only while it steers on a --map, with the mcl filter and the odometry model."
                : "what a failed run has learned cannot be trusted."));
        }
        else if (output.Save(file => Provenance.WriteRobot(file, FileText(result), options.IsSimulated)) is string saved)
        {
            terminal.Say($"Robot file: {json["robot"] = saved}");
        }
    }

    private string FileText(RunResult result) => RobotFile.Update(stated.Name, LearnedRobot.Apply(stated, result.Learned));

    private static JsonNode ToJson(LearnedValue value) => new JsonObject
    {
        ["name"] = value.Name,
        ["stated"] = value.Stated,
        ["value"] = value.Value,
        ["deviation"] = value.Deviation,
        ["differs"] = value.Differs,
    };

    /// <summary>Null for a value that only follows another.</summary>
    private static string? Describe(LearnedValue value) => value.Name.Split('.') switch
    {
        ["drive", _] => Line(value, 1000, "0.0", " mm"),
        [.., "scale"] => Line(value, 1, "0.000", ""),
        [.., "drift"] => Line(value, Angles.ToDegrees(1), "0.00", " °/s"),
        [.., "acceptance"] => Line(value, Angles.ToDegrees(1), "0", "°"),
        _ => null,
    };

    private static string Line(LearnedValue value, double factor, string format, string unit)
    {
        return Invariant($"  {value.Name,-26} {Text(value.Value)} ± {Text(2 * value.Deviation)}{unit}, not {Text(value.Stated)}{unit}");

        string Text(double amount) => (factor * amount).ToString(format, System.Globalization.CultureInfo.InvariantCulture);
    }
}
