using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>Tells the floor of a wall map from the outside and from the insides of boxes, by flood filling.</summary>
internal sealed class Floor
{
    private const double CellsAlongLongSide = 400;

    // An enclosed region this much smaller than the largest is a box or a pillar, not another room.
    private const double SmallestRoom = 0.3;

    private readonly GridFrame frame;
    private readonly Bounds bounds;
    private readonly bool[] free;

    public Floor(WallMap map)
    {
        // Without walls nothing bounds the floor, so allow room around the landmarks.
        bounds = map.Walls.Count == 0 || map.Bounds.Width * map.Bounds.Height == 0 ? map.Bounds.Grown(2) : map.Bounds;
        double cell = Math.Max(0.01, Math.Max(bounds.Width, bounds.Height) / CellsAlongLongSide);
        frame = GridFrame.Covering(bounds.Grown(1.5 * cell), cell);
        (int[] regions, List<int> sizes) = Label(map.Rasterise(frame));

        // Region 1 holds the margin. It is the floor itself when the walls enclose little, as in an open arena.
        int largest = sizes.Skip(2).DefaultIfEmpty().Max();
        bool open = largest < 0.15 * frame.Count;
        free = [.. regions.Select(region => open ? region == 1 : region > 1 && sizes[region] >= SmallestRoom * largest)];
    }

    public bool Contains(Point point) => bounds.Contains(point) && frame.TryGetIndex(point, out int index) && free[index];

    private (int[] Regions, List<int> Sizes) Label(bool[] blocked)
    {
        var regions = new int[frame.Count];
        List<int> sizes = [0];
        var pending = new Stack<int>();
        for (int seed = 0; seed < regions.Length; seed++)
        {
            int size = 0;
            for (Visit(seed); pending.TryPop(out int cell); size++)
            {
                (int y, int x) = Math.DivRem(cell, frame.Width);
                Visit(x > 0 ? cell - 1 : cell);
                Visit(x < frame.Width - 1 ? cell + 1 : cell);
                Visit(y > 0 ? cell - frame.Width : cell);
                Visit(y < frame.Height - 1 ? cell + frame.Width : cell);
            }

            if (size > 0)
            {
                sizes.Add(size);
            }
        }

        return (regions, sizes);

        void Visit(int cell)
        {
            if (!blocked[cell] && regions[cell] == 0)
            {
                regions[cell] = sizes.Count;
                pending.Push(cell);
            }
        }
    }
}
