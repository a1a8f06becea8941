using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;
using static System.FormattableString;

namespace MindstormsNav.Cli;

/// <summary>The options and files of the commands that make a map.</summary>
internal sealed class MapOutputs
{
    private readonly OutputOption grid;
    private readonly OutputOption walls = new("--walls", "WALLS.yaml", OutputKind.FoundWalls, "Also write the map as straight walls.");
    private readonly Option<double?> resolution;
    private readonly string usualName;
    private readonly double usualCellSize;

    /// <param name="command">The command that gets the options.</param>
    /// <param name="usualName">What the map is called without <c>--out</c>. A number is added rather than replace a file.</param>
    /// <param name="usualCellSize">Metres.</param>
    public MapOutputs(Command command, string usualName, double usualCellSize)
    {
        this.usualName = usualName;
        this.usualCellSize = usualCellSize;
        grid = new("--out", "MAP.yaml", OutputKind.Grid, $"The ROS map to write; its image goes beside it. [default: {usualName}.yaml]")
        {
            Otherwise = UnusedName,
            Companions = path => [(Path.ChangeExtension(path, ".pgm"), OutputKind.GridImage)],
        };
        resolution = CommonOptions.Typed(
            "--resolution",
            "LENGTH",
            Invariant($"The size of a cell. [default: {100 * usualCellSize}cm]"),
            text => Quantity.Length(text) is >= 0.002 and <= 1 and var metres
                ? metres
                : throw new FormatException("It must be between 2 mm and 1 m. A bare number is metres; for centimetres type 5cm."));
        Array.ForEach<Option>([grid, resolution, walls], command.Options.Add);
    }

    public double CellSize(ParseResult args) => args.GetValue(resolution) ?? usualCellSize;

    /// <summary>Writes the files, and tells of them.</summary>
    public void Save(ParseResult args, OccupancyGrid map, Func<WallMap> toWalls, Terminal terminal, JsonObject json)
    {
        string? path = grid.In(args, terminal)!.Save(output => output.Write(RosMap.Files(map, output.Path)));
        GridFrame frame = map.Frame;
        terminal.Say(Invariant($"Map: {path ?? "not saved"}, {frame.Width} by {frame.Height} cells of {100 * frame.CellSize:0.##} cm"));
        json["map"] = path;
        json["width"] = frame.Width;
        json["height"] = frame.Height;
        json["resolution"] = frame.CellSize;
        if (walls.In(args, terminal) is Output wallsFile)
        {
            WallMap found = toWalls();
            json["walls"] = found.Walls.Count;
            if (found.Walls.Count == 0)
            {
                terminal.Warn($"No wall was found, so {wallsFile.Path} is not written.");
                return;
            }

            string? saved = wallsFile.SaveText($"{OutputKind.FoundWallsHeading}\n{WallMapYaml.ToText(found)}");
            terminal.Say($"Walls: {saved ?? "not saved"}, {found.Walls.Count} of them");
        }
    }

    private string UnusedName() => Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? usualName : $"{usualName}-{n}")
        .First(name => !Path.Exists($"{name}.yaml") && !Path.Exists($"{name}.pgm")) + ".yaml";
}
