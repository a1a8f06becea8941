using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>A path of straight legs, or the reason why there is none.</summary>
public sealed record Plan
{
    /// <summary>The start, each corner and the goal; empty if there is no path.</summary>
    public IReadOnlyList<Point> Path { get; init; } = [];

    /// <summary>Why there is no path, for the user; null if there is one.</summary>
    public string? Failure { get; init; }

    /// <summary>Metres.</summary>
    public double Length => Path.Zip(Path.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    /// <summary>The corners and the goal as a route for <see cref="GoTo"/>, which ends at a heading in radians if one is given.</summary>
    public IReadOnlyList<Waypoint> ToRoute(double? heading = null) =>
        [.. Path.Select((point, i) => new Waypoint(point.X, point.Y, i == Path.Count - 1 ? heading : null)).Skip(1)];
}
