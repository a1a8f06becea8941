using MindstormsNav.Core;

namespace MindstormsNav.Maps;

/// <summary>A beacon or other point that a sensor can recognise.</summary>
/// <param name="Id">Its identity; for an EV3 beacon, the channel.</param>
/// <param name="Position">Its centre.</param>
/// <param name="Radius">Metres. Above zero it is a cylinder, which also blocks rays and robots.</param>
public readonly record struct Landmark(int Id, Point Position, double Radius = 0)
{
    internal double CastRay(Point from, Point direction)
    {
        Point offset = Position - from;
        double aside = direction.Cross(offset), halfChordSquared = Radius * Radius - aside * aside;
        double range = direction.Dot(offset) - Math.Sqrt(halfChordSquared);
        return halfChordSquared > 0 && range >= 0 ? range : double.PositiveInfinity;
    }
}
