using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Localization;

/// <summary>What a sonar survey knows of a room at one moment.</summary>
internal sealed class SurveyedRoom(IEnumerable<Pose> stops, IReadOnlyList<HeardSource> sources)
{
    /// <summary>Metres beyond a stop's nearest echo to which the floor is taken to go on, where no wall is known.</summary>
    private const double FloorBeyond = 0.45;

    private const double FarthestFloor = 1.5;

    public IReadOnlyList<Pose> Stops { get; } = [.. stops];

    public IReadOnlyList<HeardSource> Sources => sources;

    /// <summary>The walls that were heard more than once.</summary>
    public WallMap Walls => field ??= new WallMap(new WallAssembler(Stops, sources, leastEvidence: 1.3).Walls(overhang: 0.1));

    /// <summary>The map to keep: <see cref="Walls"/>, and the floor that the stops can see.</summary>
    public OccupancyGrid ToGrid(double cellSize) => Draw(Walls, cellSize);

    /// <summary>The map to drive by meanwhile: every wall that was heard at all, drawn longer, since a wall's end is nearly silent.</summary>
    public OccupancyGrid ToCautiousGrid(double cellSize) =>
        Draw(new WallMap(new WallAssembler(Stops, sources, leastEvidence: 0.4).Walls(overhang: 0.2)), cellSize);

    private OccupancyGrid Draw(WallMap walls, double cellSize)
    {
        (Point Centre, double Reach)[] views =
        [
            .. sources.SelectMany(source => source.Hearings).GroupBy(hearing => hearing.Stop, hearing => hearing.Plateau.Range)
                .Select(ranges => (Stops[ranges.Key].Position, Math.Min(FarthestFloor, ranges.Min() + FloorBeyond))),
        ];
        IEnumerable<Point> extent = views.SelectMany(view => Enumerable.Range(0, 36).Select(i => i * Math.Tau / 36).Select(angle =>
            view.Centre + Point.FromPolar(Math.Min(view.Reach, Sight(view.Centre, angle, view.Reach)), angle)));
        GridFrame frame = GridBuilder.FrameAround(
            [.. extent, .. Stops.Select(stop => stop.Position), .. walls.Walls.SelectMany(wall => new[] { wall.From, wall.To })], cellSize);
        float[] cells = [.. walls.Rasterise(frame).Select(blocked => blocked ? 1 : OccupancyGrid.Unknown)];
        foreach ((Point centre, double reach) in views)
        {
            foreach (int cell in frame.CellsWithin(Bounds.Around([centre]).Grown(reach)).Where(cell => cells[cell] == OccupancyGrid.Unknown))
            {
                Point way = frame.CentreOf(cell) - centre;
                cells[cell] = way.Length <= reach && Sight(centre, way.Angle, reach) > way.Length ? 0 : OccupancyGrid.Unknown;
            }
        }

        return new OccupancyGrid(frame, cells);

        double Sight(Point centre, double angle, double reach) => walls.CastRay(new Pose(centre.X, centre.Y, angle), reach);
    }
}
