using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Files;

/// <summary>A <see cref="RunLogHeader"/> as comment lines. They avoid commas, so that a spreadsheet leaves them whole.</summary>
internal static partial class HeaderComments
{
    private const string Signature = "mnav-log";

    public static string Write(RunLogHeader header)
    {
        var text = new StringBuilder($"# {Signature} 1\n");
        Add("command:", header.Command);
        Add("seed:", header.Seed?.ToString(CultureInfo.InvariantCulture));
        Add("start:", header.Start is Pose start ? FormattableString.Invariant($"{start.X} {start.Y} {start.Theta}rad") : null);
        Add("robot:", header.RobotName ?? header.Robot?.Name);
        Add("map:", header.MapName);
        Add("firmware:", header.Firmware);
        Add("link:", header.Link);
        Add("simulated:", header.IsSimulated ? "yes" : null);
        Embed("robot|", header.Robot is null ? "" : RobotFile.ToText(header.Robot));
        Embed("map|", header.Map is WallMap map && map.Walls.Count + map.Landmarks.Count > 0 ? WallMapYaml.ToText(map, commas: false) : "");
        return text.ToString();

        void Add(string label, string? value) => text.Append(value is null ? "" : $"# {label} {value.ReplaceLineEndings(" ")}\n");

        void Embed(string label, string file) =>
            Array.ForEach(file.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Add(label, line));
    }

    public static RunLogHeader Read(string path, Action<string>? warn)
    {
        ILookup<string, string> lines = Comments(path).ToLookup(comment => comment.Label, comment => comment.Text);
        string? robotName = lines["robot:"].FirstOrDefault();
        return new RunLogHeader
        {
            Command = lines["command:"].FirstOrDefault(),
            RobotName = robotName,
            MapName = lines["map:"].FirstOrDefault(),
            Firmware = lines["firmware:"].FirstOrDefault(),
            Link = lines["link:"].FirstOrDefault(),
            Seed = Parse<int?>("seed:", text => int.Parse(text, CultureInfo.InvariantCulture)),
            Start = Parse<Pose?>("start:", text => Quantity.Pose(text)),
            Robot = Parse("robot|", text => RobotFile.Parse(text, "that robot") with { Name = robotName ?? path }),
            Map = Parse("map|", text => WallMapYaml.Read(YamlReader.Parse(text, "that map"), null)),
        };

        // The rows are still of use with a robot and a map from elsewhere, so damage here is no error.
        T? Parse<T>(string label, Func<string, T> parse)
        {
            try
            {
                return lines.Contains(label) ? parse(string.Join('\n', lines[label])) : default;
            }
            catch (Exception fault) when (fault is InputException or FormatException or OverflowException)
            {
                warn?.Invoke($"{path}: The {label[..^1]} in the log's comments is damaged, and is ignored. ({fault.Message})");
                return default;
            }
        }
    }

    /// <summary>Refuses a log that a later version wrote.</summary>
    public static void CheckFormat(string path) => _ = Comments(path).FirstOrDefault();

    // Other people's comments mean other things, so only those after the signature count.
    private static IEnumerable<(string Label, string Text)> Comments(string path)
    {
        (bool ours, int others, long size) = (false, 0, 0);
        foreach (Line line in TableLines.Read(path))
        {
            string text = EmptyCells().Replace(line.Text.Trim(), "");
            if ((size += text.Length) > Limits.DocumentLength || (text.Length > 0 && !TableLayout.IsComment(text) && ++others > 10))
            {
                yield break;
            }

            text = text is ['"', .. string inner, '"'] ? BetweenQuotedCells().Replace(inner, "$1").Replace("\"\"", "\"").Trim() : text;
            if (text is not ['#', .. string comment] || comment.TrimStart().Split(' ', 2) is not [string label, string rest])
            {
                continue;
            }

            if (label.Equals(Signature, StringComparison.OrdinalIgnoreCase))
            {
                // Whatever follows the number was added by a program that took the comment for a row.
                ours = string.Concat(rest.Trim().TakeWhile(char.IsAsciiDigit)) == "1" ? true : throw new InputException(
                    path, line.Number, $"This version reads only format 1, not {Spelling.Quote(rest)}. Update MindstormsNav.");
            }
            else if (ours)
            {
                yield return (label.ToLowerInvariant(), rest);
            }
        }
    }

    // A program that saves the log again pads each comment to the table's width, and may quote every cell.
    [GeneratedRegex(@"( *[,;\t|] *(""""|NA)?)+\z", RegexOptions.RightToLeft)]
    private static partial Regex EmptyCells();

    [GeneratedRegex(@"(?<!"")""([,;\t])""(?!"")")]
    private static partial Regex BetweenQuotedCells();
}
