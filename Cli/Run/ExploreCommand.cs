using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;

namespace MindstormsNav.Cli;

internal sealed class ExploreCommand : RunCommand
{
    private readonly MapOutputs outputs;
    private Explorer? explorer;

    public ExploreCommand()
        : base(
            "explore",
            "Map an unknown room with sonar, and save the map in the frame of --start. On sim, --map is the room, unknown to the robot.",
            "mnav run explore --start 0.84,0.3,0 --out room.yaml") => outputs = new MapOutputs(this, "explored", 0.02);

    protected override double? DefaultTimeout => 1800;

    protected override RobotOptions Adjust(ParseResult args, RobotOptions options)
    {
        // A simulated robot is put down in a known place, so that its map can be laid over the room.
        Map? room = options.World ?? options.Map;
        return options.IsSimulated && room is not null && (options.Start ?? options.TrueStart) is null
            ? Adjust(args, options with { Start = SimulatedRobot.DefaultStart(room, options.Robot) })
            : options with { Map = null, MapName = null, World = room };
    }

    protected override IBehaviour CreateBehaviour(ParseResult args, RobotOptions options, Terminal terminal) =>
        explorer = new Explorer(options.Robot);

    protected override void Watch(Robot robot)
    {
        robot.Correction = explorer!.Correct;

        // The map so far is saved after Ctrl-C too.
        MayBeCutShort = () => false;
    }

    protected override Map Backdrop(RobotOptions options) => explorer!.ToGrid();

    protected override void Finish(ParseResult args, Terminal terminal, RunResult result, JsonObject json)
    {
        json["sweeps"] = explorer!.Sweeps;
        if (explorer.ToWalls().Walls.Count == 0)
        {
            terminal.Say("There are no walls yet, so no map is written.");
        }
        else
        {
            outputs.Save(args, explorer.ToGrid(outputs.CellSize(args)), explorer.ToWalls, terminal, json);
        }
    }
}
