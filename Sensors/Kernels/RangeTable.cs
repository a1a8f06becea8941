using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>Precomputed expected ranges, for grids and large wall maps: 16 bits for each cell and whole degree.</summary>
internal sealed class RangeTable : IRayCaster
{
    private const int Headings = 360;
    private const ushort Nothing = ushort.MaxValue;
    private static readonly ConditionalWeakTable<Map, RangeTable> Shared = [];

    private readonly Map map;
    private readonly WallCaster? walls;
    private readonly TableLayout layout;
    private readonly ushort[] entries;
    private readonly double unit;

    private RangeTable(Map map)
    {
        (this.map, walls) = (map, map is WallMap wallMap ? new WallCaster(wallMap) : null);
        layout = TableLayout.For(map, 0.01, Headings * sizeof(ushort));
        entries = new ushort[layout.Cells.Length * Headings + 1];
        unit = (new Point(map.Bounds.Width, map.Bounds.Height).Length + 1) / (Nothing - 1);
    }

    public GridFrame Frame => layout.Frame;

    public long Bytes => entries.Length * (long)sizeof(ushort) + (layout.Slots.Length + layout.Cells.Length) * sizeof(int);

    /// <summary>The map's one table, which all sensors and filters on it share.</summary>
    public static RangeTable For(Map map) => Shared.GetValue(map, key => new RangeTable(key));

    [MethodImpl(Hot)]
    public void Cast(in Rays rays, Span<Vector<float>> ranges)
    {
        Span<Place> places = MemoryMarshal.Cast<Vector<float>, Place>(rays.Notes);
        if (!rays.SameOrigins)
        {
            Locate(rays, places);
        }

        Vector<float> metres = All(unit);
        Vector<int> low = new(Nothing);
        for (int i = 0; i < ranges.Length; i++)
        {
            ref Place place = ref places[i];
            Vector<int> at = place.FirstEntry + rays.HeadingStep(i, Headings);
            Vector<int> entry = Tables.Gather(entries, at) & low;
            if (Vector.EqualsAny(entry, Vector<int>.Zero))
            {
                entry = Fill(at) & low;
            }

            // Adding the way to the cell's centre along the ray makes the range exact for a wall met squarely.
            Vector<float> range = Fma(Vector.ConvertToSingle(entry), metres, rays.Along(place.CentreAhead, place.CentreLeft));
            ranges[i] = Vector.ConditionalSelect(Vector.Equals(entry, low), All(1e6), Vector.MaxNative(range, All(0)));
        }
    }

    [MethodImpl(Hot)]
    private void Locate(in Rays rays, Span<Place> places)
    {
        var index = new CellIndex(Frame);
        for (int i = 0; i < places.Length; i++)
        {
            (Vector<float> x, Vector<float> y) = rays.Origin(i);
            Vector<int> cell = index.Of(x, y, out Vector<float> toX, out Vector<float> toY);
            (Vector<float> ahead, Vector<float> left) = rays.ToRobot(i, toX, toY);
            places[i] = new Place(Tables.Gather(layout.Slots, cell) * Headings, ahead, left);
        }
    }

    [MethodImpl(Hot)]
    private Vector<int> Fill(Vector<int> at)
    {
        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            if (entries[at[lane]] != 0)
            {
                continue;
            }

            (int slot, int heading) = Math.DivRem(at[lane], Headings);
            if (layout.CentreOf(slot) is not Point centre)
            {
                entries[at[lane]] = Nothing;
                continue;
            }

            if (walls is null)
            {
                entries[at[lane]] = Encode(map.CastRay(new Pose(centre.X, centre.Y, heading * Math.Tau / Headings), double.MaxValue));
                continue;
            }

            // A whole vector of neighbouring headings costs the same as one.
            int first = heading - heading % Vector<float>.Count;
            (Vector<float> sin, Vector<float> cos) = SinCos((Vector<float>.Indices + All(first)) * All(Math.Tau / Headings));
            Vector<float> ranges = walls.Cast(All(centre.X), All(centre.Y), cos, sin);
            for (int k = 0; k < Vector<float>.Count && first + k < Headings; k++)
            {
                entries[slot * Headings + first + k] = Encode(ranges[k]);
            }
        }

        return Tables.Gather(entries, at);
    }

    private ushort Encode(double range) => (ushort)Math.Clamp(Math.Round(range / unit), 1, Nothing);

    /// <summary>The cells that a vector of rays start in, and where the cells' centres are from there.</summary>
    private readonly record struct Place(Vector<int> FirstEntry, Vector<float> CentreAhead, Vector<float> CentreLeft);
}
