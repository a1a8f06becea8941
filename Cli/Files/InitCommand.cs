using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Files;
using MindstormsNav.Maps;

namespace MindstormsNav.Cli;

internal sealed class InitCommand : ToolCommand
{
    private const string RobotName = "robot.yaml", MapName = "map.yaml";
    private readonly Option<string?> robot = CommonOptions.Robot();
    private readonly Option<string?> map = CommonOptions.Map();
    private readonly OutputOption folder = new("--out", "FOLDER", OutputKind.Folder, "Where to write. [default: here]")
    {
        Otherwise = () => "",
        Companions = path => [(Path.Combine(path, RobotName), OutputKind.Editable), (Path.Combine(path, MapName), OutputKind.Editable)],
    };

    public InitCommand()
        : base("init", "Write a commented robot.yaml and map.yaml to start from.", "mnav init --robot nxt --map room") =>
        Array.ForEach<Option>([robot, map, folder], Options.Add);

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string robotName = args.GetValue(robot) ?? "ev3", mapName = args.GetValue(map) ?? "course", target = folder.PathIn(args)!;
        string robotPath = Path.Combine(target, RobotName), mapPath = Path.Combine(target, MapName);
        string robotText = Templates.Robot(robotName, terminal.Warn);
        string mapText = Templates.Map(MapFile.Load(mapName, terminal.Warn).ToWalls());
        Write(robotPath, robotText);
        Write(mapPath, mapText);

        terminal.Say($"Wrote {robotPath} and {mapPath}. Edit them to match your robot and your room, then try them on the virtual brick:");
        terminal.Say($"  mnav run follow-wall --robot {Typed(robotPath)} --map {Typed(mapPath)}");
        terminal.Result(new JsonObject { ["robot"] = robotPath, ["map"] = mapPath });
        return ExitCode.Done;

        void Write(string path, string text) => (folder.At(path, args, terminal) with { Kind = OutputKind.Editable }).WriteText(text);
    }

    private static string Typed(string path) => path.Contains(' ') ? $"\"{path}\"" : path;
}
