using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>Behaviours put together for whole tasks. Each is good for one run.</summary>
public static class Behaviours
{
    /// <summary>Drives straight through waypoints, stops for the bumper or a near obstacle, and looks around when lost.</summary>
    /// <param name="route">The waypoints, in order.</param>
    /// <param name="control">Limits and gains.</param>
    /// <param name="radius">The robot's radius, in metres.</param>
    public static IBehaviour Route(IReadOnlyList<Waypoint> route, ControlOptions control, double radius) =>
        new Arbiter(new Relocalize(control, radius), new Guard(new GoTo(route, control), control, radius));
}
