using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Mapping;
using static System.FormattableString;

namespace MindstormsNav.Cli;

internal sealed class TrainCommand : ToolCommand
{
    private readonly OutputOption output = new("--out", "FILE", OutputKind.Weights, "Where to write the weights.") { Required = true };
    private readonly Option<int?> seed = CommonOptions.Seed();
    private readonly Option<double?> effort = CommonOptions.Typed(
        "--effort",
        "FACTOR",
        "Scales the numbers of rooms and of training steps. [default: 1]",
        text => Quantity.Number(text) is >= 0.01 and <= 100 and var factor
            ? factor
            : throw new FormatException("It must be between 0.01 and 100."));

    public TrainCommand()
        : base(
            "train",
            "Train the sonar net of 'map --method neural' in simulated rooms. --effort 3 gives the built-in net.",
            "mnav train --out net.txt") =>
        Array.ForEach<Option>([output, seed, effort], Options.Add);

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string path = args.GetRequiredValue(output)!;
        terminal.Say("Sweeping simulated rooms, and training.");
        (SonarNet net, double loss) = PracticeRooms.Train(args.GetValue(seed) ?? 1, args.GetValue(effort) ?? 1, cancellation);
        output.At(path, args, terminal).WriteText(net.ToText());
        terminal.Say(Invariant($"The cross entropy ended at {loss:0.000}; a net that knows nothing has {Math.Log(2):0.000}."));
        terminal.Say($"Weights: {Path.GetFullPath(path)}. Use them with 'mnav map LOG --weights {path}'.");
        terminal.Result(new JsonObject { ["weights"] = Path.GetFullPath(path), ["loss"] = loss });
        return ExitCode.Done;
    }
}
