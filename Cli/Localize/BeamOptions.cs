using System.CommandLine;
using System.Globalization;
using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Cli;

/// <summary>The options that thin a scanner out, to see how a robot with fewer or weaker sensors would fare.</summary>
internal sealed class BeamOptions
{
    private readonly Option<string?> beams = new("--beams")
    {
        HelpName = "N|I,J,...",
        Description = "How many of a scanner's beams to use, evenly spread; or the very beams, counted from 0. [default: 30]",
    };

    private readonly Option<double?> maxRange = CommonOptions.Length("--max-range", "Take longer readings for no echo.");

    public BeamOptions(Command command)
    {
        command.Options.Add(beams);
        command.Options.Add(maxRange);
    }

    public RobotDescription ApplyTo(RobotDescription robot, ParseResult args)
    {
        if (args.GetValue(maxRange) is double limit)
        {
            robot = robot with
            {
                Sensors = [.. robot.Sensors.Select(s => s.MeasuresRange ? s with { MaxRange = Math.Min(limit, s.MaxRange) } : s)],
            };
        }

        if (args.GetValue(beams) is not string text)
        {
            return robot;
        }

        int most = robot.Sensors.Where(sensor => sensor.Kind == SensorKind.Scanner).Max(sensor => (int?)sensor.Beams)
            ?? throw new InputException(
                robot.Name, null, "--beams chooses among a scanner's beams, and this robot has no scanner. Leave it out.");
        int[] numbers = [.. text.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(n => int.TryParse(n, CultureInfo.InvariantCulture, out int i) ? i : -1)];
        return robot with
        {
            Localization = numbers switch
            {
                [> 0] when !text.Contains(',') => robot.Localization with { Beams = Math.Min(numbers[0], most), BeamIndices = [] },
                [_, ..] when text.Contains(',') && numbers.All(i => i >= 0 && i < most) =>
                    robot.Localization with { BeamIndices = numbers },
                _ => throw new InputException(
                    $"--beams: '{text}' is neither a count, such as 3, nor a list of beams from 0 to {most - 1}."),
            },
        };
    }
}
