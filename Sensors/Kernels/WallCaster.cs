using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Maps;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>Casts rays exactly, by trying every wall: the vector form of <see cref="WallMap.CastRay"/>.</summary>
internal sealed class WallCaster(WallMap map) : IRayCaster
{
    // Up to here, exact rays cost little more than a table, and a table's cells would blur a small arena.
    private const int MostObstacles = 40;

    private readonly (float X, float Y, float AlongX, float AlongY)[] walls =
        [.. map.Walls.Select(w => ((float)(w.From.X + w.To.X) / 2, (float)(w.From.Y + w.To.Y) / 2, (float)(w.To.X - w.From.X), (float)(w.To.Y - w.From.Y)))];

    private readonly Landmark[] cylinders = map.Cylinders.ToArray();

    public static bool Suits(WallMap map) => map.Walls.Count + map.Cylinders.Length <= MostObstacles;

    [MethodImpl(Hot)]
    public void Cast(in Rays rays, Span<Vector<float>> ranges)
    {
        for (int i = 0; i < ranges.Length; i++)
        {
            (Vector<float> x, Vector<float> y) = rays.Origin(i);
            (Vector<float> dx, Vector<float> dy) = rays.Direction(i);
            ranges[i] = Cast(x, y, dx, dy);
        }
    }

    [MethodImpl(Inline)]
    public Vector<float> Cast(Vector<float> x, Vector<float> y, Vector<float> dx, Vector<float> dy)
    {
        // Negative floats and NaN are huge as unsigned integers, so one unsigned minimum keeps the nearest range ahead.
        Vector<uint> nearest = Vector.AsVectorUInt32(All(1e6));
        foreach (ref readonly var wall in walls.AsSpan())
        {
            Vector<float> ox = new Vector<float>(wall.X) - x, oy = new Vector<float>(wall.Y) - y;
            Vector<float> ex = new(wall.AlongX), ey = new(wall.AlongY), crossing = dx * ey - dy * ex;
            Vector<int> missed = Vector.GreaterThan(Vector.Abs(ox * dy - oy * dx), Vector.Abs(crossing) * All(0.500001));
            nearest = Vector.Min(nearest, Vector.AsVectorUInt32((ox * ey - oy * ex) / crossing) | Vector.AsVectorUInt32(missed));
        }

        foreach (ref readonly Landmark cylinder in cylinders.AsSpan())
        {
            Vector<float> ox = All(cylinder.Position.X) - x, oy = All(cylinder.Position.Y) - y, aside = dx * oy - dy * ox;
            Vector<float> halfChord = Vector.SquareRoot(All(cylinder.Radius * cylinder.Radius) - aside * aside);
            nearest = Vector.Min(nearest, Vector.AsVectorUInt32(Fma(dx, ox, dy * oy) - halfChord));
        }

        return Vector.AsVectorSingle(nearest);
    }
}
