using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>
/// What is known of a room: a <see cref="WallMap"/> or an <see cref="OccupancyGrid"/>. Immutable, and safe to share between threads.
/// </summary>
public abstract class Map
{
    private protected Map(IEnumerable<Landmark>? landmarks) => Landmarks = [.. landmarks ?? []];

    /// <summary>The landmarks and beacons.</summary>
    public IReadOnlyList<Landmark> Landmarks { get; }

    /// <summary>The smallest upright rectangle around the map.</summary>
    public abstract Bounds Bounds { get; }

    /// <summary>Metres along a thin ray to the first obstacle, or infinity if there is none within <paramref name="reach"/>.</summary>
    public abstract double CastRay(Pose ray, double reach);

    /// <summary>Metres from a point to the nearest obstacle.</summary>
    public abstract double Clearance(Point point);

    /// <summary>Whether a point is on open floor: inside the room, and in no obstacle or unknown space.</summary>
    public abstract bool IsFree(Point point);

    /// <summary>The map as walls. A grid's are extracted from its occupied cells.</summary>
    public abstract WallMap ToWalls();

    /// <summary>The clearance of each cell's centre in an upright frame. Beyond <paramref name="limit"/> it need not be exact.</summary>
    internal virtual float[] Clearances(GridFrame frame, double limit) =>
        [.. Enumerable.Range(0, frame.Count).Select(cell => (float)Clearance(frame.CentreOf(cell)))];

    /// <summary>The landmark with an identity, if there is one.</summary>
    public Landmark? FindLandmark(int id)
    {
        for (int i = 0; i < Landmarks.Count; i++)
        {
            if (Landmarks[i].Id == id)
            {
                return Landmarks[i];
            }
        }

        return null;
    }
}
