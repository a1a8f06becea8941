using System.CommandLine;
using MindstormsNav.Core;
using MindstormsNav.Navigation;

namespace MindstormsNav.Cli;

[Listed(UnderRun = true)]
internal sealed class GotoCommand : RunCommand
{
    private readonly Argument<Waypoint[]> route = CommonOptions.Waypoints(ArgumentArity.OneOrMore);

    public GotoCommand()
        : base(
            "goto",
            "Drive straight through some poses, localizing on the way. Without --start the robot first finds itself on the map.",
            "mnav run goto 1.8,0.3 180cm,54cm,180 --start 0.84,0.3,0") => Arguments.Add(route);

    protected override IBehaviour CreateBehaviour(ParseResult args, RobotOptions options, Terminal terminal)
    {
        Waypoint[] waypoints = args.GetRequiredValue(route);
        Array.ForEach(waypoints, waypoint => Places.Check("The waypoint", waypoint.Position, options.Map));
        if (options.Map is null)
        {
            terminal.Warn("There is no --map, so the robot steers by dead reckoning alone.");
        }

        return Behaviours.Route(waypoints, options.Robot.Control, options.Robot.Drive?.Radius ?? 0.09);
    }
}
