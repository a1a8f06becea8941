using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>The maps that need no file.</summary>
public static class BuiltInMaps
{
    /// <summary>The 210 cm arena of Imperial College's robotics course.</summary>
    public static WallMap Course { get; } = new(
    [
        .. Chain(0, 0, 0, 168, 84, 168),
        .. Chain(84, 126, 84, 210, 168, 210, 168, 84, 210, 84, 210, 0, 0, 0),
    ]);

    /// <summary>An L-shaped room of 3 by 2.4 m, with inner corners, an outer corner, and a gap of 10 cm in two of its walls.</summary>
    public static WallMap Room { get; } = new(
    [
        .. Chain(150, 0, 300, 0, 300, 140, 190, 140, 190, 240, 0, 240, 0, 130),
        .. Chain(0, 120, 0, 0, 140, 0),
    ]);

    /// <summary>A walled floor of 4 by 4 tiles, each 30.48 cm square.</summary>
    public static WallMap Tiles { get; } = new(Chain(0, 0, 121.92, 0, 121.92, 121.92, 0, 121.92, 0, 0));

    /// <summary>Where the course route starts.</summary>
    public static Pose CourseStart => new(0.84, 0.30, 0);

    /// <summary>The course route: eight legs that end back at the start, facing along the last.</summary>
    public static IReadOnlyList<Waypoint> CourseRoute { get; } =
    [
        new(1.80, 0.30), new(1.80, 0.54), new(1.38, 0.54), new(1.38, 1.68),
        new(1.14, 1.68), new(1.14, 0.84), new(0.84, 0.84), new(0.84, 0.30, -Math.PI / 2),
    ];

    /// <summary>Each map under the name that <c>--map</c> takes.</summary>
    internal static IReadOnlyDictionary<string, WallMap> ByName { get; } =
        new Dictionary<string, WallMap>(StringComparer.OrdinalIgnoreCase) { ["course"] = Course, ["room"] = Room, ["tiles"] = Tiles };

    private static IEnumerable<Wall> Chain(params double[] centimetres)
    {
        Point[] corners = [.. centimetres.Chunk(2).Select(xy => new Point(xy[0] / 100, xy[1] / 100))];
        return corners.Zip(corners.Skip(1), (from, to) => new Wall(from, to));
    }
}
