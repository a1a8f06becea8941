using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Simulation;

/// <summary>The EV3's infrared sensor. LEGO states no units for it, and no recording was at hand: its errors are estimates.</summary>
internal sealed class VirtualInfrared(SensorPlan plan, World world, Dice dice) : VirtualSensor(plan, world, dice, 0.02)
{
    private const double MetresPerProximity = 0.007, MetresPerBeaconUnit = 0.02, DegreesPerHeading = 2;

    private readonly double wallShade = 1 + dice.Tolerance(0.04), beaconStrength = 1 + dice.Tolerance(0.06);

    /// <summary>From 0 to 100, which is nothing in reach. It goes by brightness, so a slanting wall seems farther.</summary>
    public int Proximity()
    {
        Pose eye = Viewpoint;
        double seeming = double.PositiveInfinity;
        for (int ray = -1; ray <= 1; ray++)
        {
            Point direction = Point.FromPolar(1, eye.Theta + ray * Angles.FromDegrees(8));
            (double range, Point normal) = World.Chassis.Scenery.Trace(eye.Position, direction);
            seeming = Math.Min(seeming, range / Math.Pow(Math.Abs(direction.Dot(normal)), 0.25));
        }

        double units = Respond(seeming * wallShade) / MetresPerProximity * (1 + Dice.At(5 * Sample).Gaussian(0.02)) + Dice.Gaussian(0.5);
        return double.IsFinite(units) ? (int)Math.Clamp(Math.Round(units), 0, 100) : 100;
    }

    /// <summary>The heading (-25 to 25, positive to the right) and distance (to 100) of the landmark whose id is the channel.</summary>
    public (int Heading, int Distance)? Seek(int channel)
    {
        Scenery room = World.Chassis.Scenery;
        if (room.Map.FindLandmark(channel) is not Landmark beacon)
        {
            return null;
        }

        Point seen = Viewpoint.ToLocal(beacon.Position);
        double degrees = Angles.ToDegrees(seen.Angle) + Dice.At(5 * Sample + channel).Gaussian(3);
        double distance = seen.Length * beaconStrength * (1 + Dice.Gaussian(0.06)) / MetresPerBeaconUnit;
        bool heard = Math.Abs(degrees) < 60 && distance < 110 && !Dice.Chance(0.03);
        return heard && room.IsInSight(Viewpoint.Position, beacon.Position, beacon.Radius + 0.02)
            ? ((int)Math.Clamp(Math.Round(-degrees / DegreesPerHeading), -25, 25), (int)Math.Clamp(Math.Round(distance), 1, 100))
            : null;
    }
}
