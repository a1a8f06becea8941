using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav;

/// <summary>
/// How to reach the brick at an address, for work that needs no map. A simulated robot stands facing a wall of <c>tiles</c>.
/// </summary>
internal sealed record Destination(Func<ILink> Open, TimeProvider Clock)
{
    /// <param name="address">Any address, or <c>sim</c>.</param>
    /// <param name="kind">The kind of brick.</param>
    /// <param name="robot">The robot to simulate; null for the built-in one of that kind.</param>
    /// <param name="link">The simulated link.</param>
    /// <param name="seed">The simulator's seed.</param>
    /// <param name="realTime">Whether the simulator keeps to the wall clock.</param>
    /// <exception cref="FormatException">The address is malformed.</exception>
    public static Destination Of(string address, BrickKind kind, RobotDescription? robot, LinkKind link, int seed, bool realTime)
    {
        if (!address.Trim().Equals("sim", StringComparison.OrdinalIgnoreCase))
        {
            return new Destination(Links.Opener(address, kind), TimeProvider.System);
        }

        var simulated =
            new SimulatedRobot(robot ?? RobotFile.Load(kind.Name().ToLowerInvariant()), BuiltInMaps.Tiles, Start, link, seed, realTime);
        return new Destination(simulated.Connect, simulated.Clock);
    }

    /// <summary>Half a metre from the wall ahead, and at another distance from each of the rest.</summary>
    private static Pose Start => new(0.72, 0.36, 0);
}
