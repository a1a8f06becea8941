using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Localization;

/// <summary>Gives a survey's endless walls their ends. A sonar hears a wall only abreast of a stop, so the ends have to be inferred.</summary>
internal sealed class WallAssembler
{
    // Metres: the longest unheard stretch within a wall, and the farthest that one is drawn on or cut back to meet another.
    private const double LongestGap = 0.9, LongestReach = 0.5, LongestTrim = 0.08;

    /// <summary>Metres that a wall's feet must spread over before it is sure to be no corner.</summary>
    private const double TellingSpread = 0.12;

    /// <summary>Metres. A doubtful source this near to a sure wall is only that wall, or one of its corners, heard badly.</summary>
    private const double Alike = 0.1;

    private readonly List<Wall> sightLines = [], pieces = [];

    /// <param name="stops">Where the robot swept.</param>
    /// <param name="sources">What it heard.</param>
    /// <param name="fewestHearings">A source that was heard less often is left out.</param>
    public WallAssembler(IReadOnlyList<Pose> stops, IEnumerable<HeardSource> sources, int fewestHearings)
    {
        // Sound came straight from a sure wall, so nothing stands in between. A point may be a mirror image, and proves nothing.
        var all = sources.Select(heard => (heard.Source, Paths: heard.Hearings.Select(h => stops[h.Stop].Position)
            .Select(listener => new Wall(listener, heard.Source.Foot(listener))).ToArray())).ToArray();
        var sure = all.ToLookup(one => one.Source.IsWall && one.Paths.Length >= 3 && Spread(one.Paths) > TellingSpread);
        sightLines.AddRange(sure[true].SelectMany(one => one.Paths).Select(path => path with { To = Towards(path.To, path.From, Alike) }));
        pieces.AddRange(sure[true].SelectMany(one => Pieces(one.Source, one.Paths, fewestHearings > 1 ? 2 : 1)));
        foreach ((EchoSource source, Wall[] paths) in sure[false].Where(one => one.Source.IsWall && one.Paths.Length >= fewestHearings))
        {
            WallMap known = new(Walls(Alike));
            if (paths.All(path => known.Clearance(path.To) > Alike && known.Walls.All(wall => !Crosses(path, wall))))
            {
                pieces.AddRange(Pieces(source, paths, fewestHearings).Where(piece => Clear(piece.From, piece.To) >= piece.Length));
            }
        }
    }

    /// <summary>The walls, each drawn on to the next corner, or else by <paramref name="overhang"/> metres beyond its last echo.</summary>
    public IEnumerable<Wall> Walls(double overhang) =>
        pieces.Select(piece => new Wall(End(piece, piece.To, piece.From, overhang), End(piece, piece.From, piece.To, overhang)));

    private static double Spread(Wall[] paths) => paths.Max(a => paths.Max(b => a.To.DistanceTo(b.To)));

    private static Point Towards(Point start, Point goal, double metres) => start + Point.FromPolar(metres, (goal - start).Angle);

    private static bool Crosses(Wall path, Wall wall) => wall.CastRay(path.From, path.To - path.From) <= 1;

    /// <summary>Cuts a wall wherever sound went through it, or nothing was heard of it for long.</summary>
    private IEnumerable<Wall> Pieces(EchoSource wall, Wall[] paths, int fewestFeet)
    {
        Point along = Point.FromPolar(1, wall.Place.Theta + Math.PI / 2);
        Point[] feet = [.. paths.Select(path => path.To).OrderBy(along.Dot)];
        for (int first = 0, last = 0; last < feet.Length; last++)
        {
            double gap = last + 1 < feet.Length ? feet[last].DistanceTo(feet[last + 1]) : double.PositiveInfinity;
            if (gap > LongestGap || Clear(feet[last], feet[last + 1]) < gap)
            {
                if (last - first + 1 >= fewestFeet)
                {
                    yield return new Wall(feet[first] - along * 0.01, feet[last] + along * 0.01);
                }

                first = last + 1;
            }
        }
    }

    /// <summary>Where a piece ends, beyond its last foot <paramref name="end"/>.</summary>
    private Point End(Wall piece, Point other, Point end, double overhang)
    {
        Point along = Point.FromPolar(1, (end - other).Angle);
        double room = Clear(end, end + along), nearest = double.PositiveInfinity;
        foreach (Wall neighbour in pieces)
        {
            if (piece.Crossing(neighbour, leastAngle: Math.PI / 7) is Point corner && Reaches(neighbour, corner))
            {
                double reach = (corner - end).Dot(along);
                nearest = reach > -Math.Min(LongestTrim, piece.Length / 2) && reach < Math.Min(LongestReach, room) ? Math.Min(nearest, reach) : nearest;
            }
        }

        return end + along * (double.IsFinite(nearest) ? nearest : Math.Min(overhang, room / 2));
    }

    private bool Reaches(Wall piece, Point corner)
    {
        Point end = piece.NearestTo(corner);
        return end.DistanceTo(corner) <= Math.Min(LongestReach, Clear(end, corner));
    }

    /// <summary>Metres from a point towards another until a line of sight crosses; infinity if none does.</summary>
    private double Clear(Point start, Point goal) => start.DistanceTo(goal) < 1e-6
        ? double.PositiveInfinity
        : sightLines.Select(line => line.CastRay(start, Point.FromPolar(1, (goal - start).Angle))).DefaultIfEmpty(double.PositiveInfinity).Min();
}
