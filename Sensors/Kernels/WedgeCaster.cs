using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>
/// Casts rays in a map of many walls. While the poses lie close together, all their rays stay in one narrow wedge, and only the few
/// walls in it need be tried, exactly. Poses that are spread out get the table, whose cells blur doorways.
/// </summary>
internal sealed class WedgeCaster(WallMap map) : IRayCaster
{
    private const int MostWalls = 24;

    /// <summary>Radians to either side, and metres. A wider or a blunter wedge would hold most of the walls.</summary>
    private const double WidestAngle = 0.5, WidestRadius = 1;

    private readonly Wall[] walls = [.. map.Walls];
    private readonly WallCaster exact = new(map);
    private readonly Lazy<RangeTable> table = new(() => RangeTable.For(map));

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    public void Cast(ref Rays rays, Span<Vector<float>> ranges)
    {
        (Pose axis, double radius, double angle) = rays.Bundle();
        Span<int> chosen = stackalloc int[MostWalls];
        if (angle < WidestAngle && radius < WidestRadius && map.Cylinders.Length <= MostWalls
            && Choose(axis, radius, angle, chosen) is int count)
        {
            exact.Cast(rays, chosen[..count], ranges);
        }
        else
        {
            table.Value.Cast(ref rays, ranges);
        }
    }

    /// <summary>Lists the walls that some ray may meet first, and returns how many; null if there are too many.</summary>
    [MethodImpl(Hot)]
    [SkipLocalsInit]
    private int? Choose(Pose axis, double radius, double angle, Span<int> chosen)
    {
        // The wedge's two sides, with their normals pointing out of it.
        Point along = Point.FromPolar(1, axis.Theta);
        Point left = Point.FromPolar(1, axis.Theta + angle + Math.PI / 2), right = Point.FromPolar(1, axis.Theta - angle - Math.PI / 2);
        Span<double> nearest = stackalloc double[MostWalls];
        (int count, double blockedAt) = (0, double.PositiveInfinity);
        for (int i = 0; i < walls.Length; i++)
        {
            Point a = walls[i].From - axis.Position, b = walls[i].To - axis.Position;
            (double leftA, double leftB) = (a.Dot(left) - radius, b.Dot(left) - radius);
            (double rightA, double rightB) = (a.Dot(right) - radius, b.Dot(right) - radius);
            (double from, double to) = (0, 1);
            if (!Clip(leftA, leftB, ref from, ref to) || !Clip(rightA, rightB, ref from, ref to) || from > to)
            {
                continue;
            }

            (double first, double last) = (a.Dot(along) + from * (b - a).Dot(along), a.Dot(along) + to * (b - a).Dot(along));
            (double near, double far) = first < last ? (first, last) : (last, first);
            if (far < -radius || near > blockedAt)
            {
                continue;
            }

            if (count == MostWalls)
            {
                return null;
            }

            // A wall that crosses the whole wedge, ahead of every pose, hides all that is beyond it.
            blockedAt = from > 0 && to < 1 && near > radius ? Math.Min(blockedAt, far) : blockedAt;
            (chosen[count], nearest[count]) = (i, near);
            count++;
        }

        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            chosen[kept] = chosen[i];
            kept += nearest[i] <= blockedAt ? 1 : 0;
        }

        return kept;
    }

    /// <summary>Narrows a part of a wall to what is inside one side, given how far outside its ends are. False if none is.</summary>
    [MethodImpl(Inline)]
    private static bool Clip(double start, double end, ref double from, ref double to)
    {
        if (start > 0 != end > 0)
        {
            double crossing = start / (start - end);
            (from, to) = start > 0 ? (Math.Max(from, crossing), to) : (from, Math.Min(to, crossing));
        }

        return start <= 0 || end <= 0;
    }
}
