using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>A map of straight walls and landmarks.</summary>
public sealed class WallMap : Map
{
    private readonly Wall[] walls;
    private readonly Landmark[] cylinders;
    private readonly Lazy<Floor> floor;

    /// <summary>Makes a map. Walls of no length are left out.</summary>
    public WallMap(IEnumerable<Wall> walls, IEnumerable<Landmark>? landmarks = null)
        : base(landmarks)
    {
        this.walls = [.. walls.Where(wall => Require.Finite(wall.Length, nameof(walls)) > 0)];
        cylinders = [.. Landmarks.Where(landmark => landmark.Radius > 0)];
        Bounds = Bounds.Around(this.walls.SelectMany(wall => new[] { wall.From, wall.To }).Concat(Landmarks.Select(l => l.Position)));
        floor = new Lazy<Floor>(() => new Floor(this));
    }

    /// <summary>The walls.</summary>
    public IReadOnlyList<Wall> Walls => walls;

    /// <inheritdoc/>
    public override Bounds Bounds { get; }

    /// <summary>The landmarks that are obstacles too.</summary>
    internal ReadOnlySpan<Landmark> Cylinders => cylinders;

    /// <inheritdoc/>
    public override double CastRay(Pose ray, double reach)
    {
        Point direction = Point.FromPolar(1, ray.Theta);
        double nearest = double.PositiveInfinity;
        foreach (Wall wall in walls)
        {
            nearest = double.MinNative(nearest, wall.CastRay(ray.Position, direction));
        }

        foreach (Landmark cylinder in cylinders)
        {
            nearest = double.MinNative(nearest, cylinder.CastRay(ray.Position, direction));
        }

        return nearest <= reach ? nearest : double.PositiveInfinity;
    }

    /// <inheritdoc/>
    public override double Clearance(Point point)
    {
        double nearest = double.PositiveInfinity;
        foreach (Wall wall in walls)
        {
            nearest = Math.Min(nearest, wall.NearestTo(point).DistanceTo(point));
        }

        foreach (Landmark cylinder in cylinders)
        {
            nearest = Math.Min(nearest, Math.Max(0, cylinder.Position.DistanceTo(point) - cylinder.Radius));
        }

        return nearest;
    }

    /// <inheritdoc/>
    public override bool IsFree(Point point) => floor.Value.Contains(point);

    /// <inheritdoc/>
    public override WallMap ToWalls() => this;

    /// <summary>Draws the map into square cells: occupied where an obstacle passes, free on the floor, and unknown elsewhere.</summary>
    public OccupancyGrid ToGrid(double cellSize)
    {
        // Half a cell of margin puts the outer walls through the middle of their cells.
        GridFrame frame = GridFrame.Covering(Bounds.Grown(1.5 * Require.Positive(cellSize)), cellSize);
        bool[] blocked = Rasterise(frame);
        var cells = new float[frame.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = blocked[i] ? 1 : IsFree(frame.CentreOf(i)) ? 0 : OccupancyGrid.Unknown;
        }

        return new OccupancyGrid(frame, cells, Landmarks);
    }

    internal override float[] Clearances(GridFrame frame, double limit)
    {
        var clearances = new float[frame.Count];
        Array.Fill(clearances, (float)limit);
        IEnumerable<(Wall, double)> obstacles = walls.Select(wall => (wall, 0.0))
            .Concat(cylinders.Select(cylinder => (new Wall(cylinder.Position, cylinder.Position), cylinder.Radius)));
        foreach ((Wall core, double radius) in obstacles)
        {
            Bounds near = Bounds.Around([frame.ToCells(core.From), frame.ToCells(core.To)]).Grown((limit + radius) / frame.CellSize);
            for (int y = (int)Math.Max(0, near.MinY); y < Math.Min(frame.Height, near.MaxY); y++)
            {
                for (int x = (int)Math.Max(0, near.MinX); x < Math.Min(frame.Width, near.MaxX); x++)
                {
                    Point centre = frame.ToWorld(x + 0.5, y + 0.5);
                    ref float clearance = ref clearances[y * frame.Width + x];
                    clearance = (float)Math.Clamp(core.NearestTo(centre).DistanceTo(centre) - radius, 0, clearance);
                }
            }
        }

        return clearances;
    }

    /// <summary>Marks every cell that a wall or a cylinder touches.</summary>
    internal bool[] Rasterise(GridFrame frame)
    {
        var blocked = new bool[frame.Count];
        foreach (Wall wall in walls)
        {
            Mark(wall);
        }

        foreach ((_, Point centre, double radius) in cylinders)
        {
            for (double y = -radius; y <= radius; y += frame.CellSize / 2)
            {
                double x = Math.Sqrt(Math.Max(0, radius * radius - y * y));
                Mark(new Wall(centre + new Point(-x, y), centre + new Point(x, y)));
            }
        }

        return blocked;

        void Mark(Wall line)
        {
            var walk = new CellWalk(frame, new Pose(line.From.X, line.From.Y, (line.To - line.From).Angle), line.Length);
            while (walk.MoveNext())
            {
                blocked[walk.Index] = true;
            }
        }
    }
}
