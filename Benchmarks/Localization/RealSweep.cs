using System.Globalization;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>One turn of an NXT sonar in the course arena, recorded by a team of Imperial College's robotics course.</summary>
internal sealed record RealSweep(string Name, Point Place, RangeReading[] Rays)
{
    private static readonly (string Folder, int Direction)[] Teams = [("filwisher", 1), ("kentheo", 1), ("harryankers", -1)];

    /// <summary>All fifteen: three teams at the first five waypoints of the course route.</summary>
    public static RealSweep[] All(string folder)
    {
        Point[] places = [BuiltInMaps.CourseStart.Position, .. BuiltInMaps.CourseRoute.Take(4).Select(waypoint => waypoint.Position)];
        return
        [
            .. Teams.SelectMany(team => Directory.GetFiles(Path.Combine(folder, team.Folder), "loc_0*").Order(StringComparer.Ordinal)
                .Zip(places, (file, place) => new RealSweep($"{team.Folder} {place}", place, Read(file, team.Direction)))),
        ];
    }

    private static RangeReading[] Read(string file, int direction)
    {
        double[] centimetres = [.. File.ReadLines(file).Where(line => line.Trim().Length > 0)
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        return
        [
            .. centimetres.Select((range, i) => new RangeReading(
                new Pose(0, 0, direction * i * Math.Tau / centimetres.Length),
                range >= 255 ? Reading.NoEcho : range > 0 ? Reading.Of(range / 100) : Reading.None)),
        ];
    }
}
