using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Localization;

/// <summary>An echo whose sensor's pose in the world is known: the raw material of a map.</summary>
/// <param name="Ray">Where the sensor was, and which way it pointed.</param>
/// <param name="Metres">The distance that it measured.</param>
/// <param name="IsSonar">Whether the echo may have come from anywhere in a wide cone, and not only from along the axis.</param>
public readonly record struct PlacedRange(Pose Ray, double Metres, bool IsSonar = false)
{
    /// <summary>The point on the sensor's axis at the measured distance.</summary>
    public Point End => Ray.Position + Point.FromPolar(Metres, Ray.Theta);

    /// <summary>Places one cycle's echoes. "No echo" is left out: a slanted, dark or glass wall gives it as well as open space does.</summary>
    public static IEnumerable<PlacedRange> From(Pose robot, Readings readings)
    {
        foreach (SensorReading reading in readings.All)
        {
            for (int i = 0; i < reading.RayCount; i++)
            {
                (Pose mount, Reading distance) = reading.Ray(i);
                if (distance.TryGetValue(out double metres) && metres > reading.Sensor.MinRange)
                {
                    yield return new PlacedRange(robot.ToWorld(mount), metres, reading.Sensor.Kind == SensorKind.Ultrasonic);
                }
            }
        }
    }
}
