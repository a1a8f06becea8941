using MindstormsNav.Maps;

namespace MindstormsNav.Benchmarks;

/// <summary>One exploration of the course, and the course route driven on the map that it made.</summary>
/// <param name="Exploring">How the exploration ended.</param>
/// <param name="Map">The robot's own map.</param>
/// <param name="Driving">How the route ended.</param>
internal sealed record ExploreOutcome(RunResult Exploring, OccupancyGrid Map, RunResult Driving)
{
    /// <summary>Metres from where the robot really ended to the route's end.</summary>
    public double Miss => Driving.Truth!.Value.Position.DistanceTo(BuiltInMaps.CourseRoute[^1].Position);

    /// <summary>The route ends where it starts, so a robot that never set off must not count.</summary>
    public bool Succeeded => Driving.Reached && Miss <= 0.1;
}
