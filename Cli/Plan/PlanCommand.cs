using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;
using static System.FormattableString;

namespace MindstormsNav.Cli;

internal sealed class PlanCommand : ToolCommand
{
    private readonly Option<Waypoint?> from =
        CommonOptions.Typed("--from", "X,Y", "The start, in metres unless a unit follows.", Quantity.Waypoint);
    private readonly Option<Waypoint?> to =
        CommonOptions.Typed("--to", "X,Y", "The goal. A heading may follow either, and is ignored.", Quantity.Waypoint);
    private readonly Option<string?> map = CommonOptions.Map(), robot = CommonOptions.Robot();
    private readonly Option<double?> radius = CommonOptions.Length("--radius", "The robot's radius. [default: the robot file's]");
    private readonly Option<bool> crossUnknown = new("--cross-unknown") { Description = "Let the path cross a grid's unknown cells." };
    private readonly Option<int?> sweeps =
        CommonOptions.WholeNumber("--sweeps", "Use the lecture's value iteration, and stop it after this many sweeps.", 1, 100_000);
    private readonly OutputOption picture = OutputOption.Picture("Draw the value field and the path.");

    public PlanCommand()
        : base("plan", "Plan a path across a map. Nothing moves.", "mnav plan --from 0.3,1.4 --to 1.3,1.8 --picture plan.svg")
    {
        from.Required = true;
        to.Required = true;
        picture.Aliases.Add("--out");
        Array.ForEach<Option>([from, to, map, robot, radius, crossUnknown, sweeps, picture], Options.Add);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        string mapName = args.GetValue(map) ?? "course";
        string robotName = args.GetValue(robot) ?? "ev3";
        Point start = args.GetValue(from)!.Value.Position;
        Point goal = args.GetValue(to)!.Value.Position;
        Map room = MapFile.Load(mapName, terminal.Warn);
        Places.Check("--from", start, room);
        Places.Check("--to", goal, room);
        double size = args.GetValue(radius) ?? RobotFile.Load(robotName, terminal.Warn).Radius;
        var planner = new Planner(room, size) { CrossUnknown = args.GetValue(crossUnknown), MaxSweeps = args.GetValue(sweeps) };
        Plan plan = planner.Objection(start) is string objection
            ? new Plan { Failure = $"The start {start} {objection}." }
            : planner.Plan(start, goal);

        var json = new JsonObject();
        if (picture.In(args, terminal) is Output svg)
        {
            svg.WriteText(PlanPicture.Draw(room, planner, plan, start, goal).ToSvg());
            terminal.Say($"Picture: {json["picture"] = Path.GetFullPath(svg.Path)}");
        }

        if (plan.Failure is string failure)
        {
            throw new NotAchievedException(failure);
        }

        terminal.Say(Invariant($"{plan.Length:0.000} m in {plan.Path.Count - 1} leg{(plan.Path.Count == 2 ? "" : "s")}:"));
        terminal.Say(string.Join(Environment.NewLine, plan.Path.Select(point => $"  {point}")));
        if (planner.Iteration is ValueIteration iteration)
        {
            terminal.Say($"After {iteration.Sweeps} sweeps the values have {(iteration.HasConverged ? "" : "not yet ")}converged.");
            json["sweeps"] = iteration.Sweeps;
            json["converged"] = iteration.HasConverged;
        }

        json["length"] = plan.Length;
        json["path"] = new JsonArray([.. plan.Path.Select(Terminal.ToJson)]);
        terminal.Result(json);
        return ExitCode.Done;
    }
}
