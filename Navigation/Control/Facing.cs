using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Navigation;

/// <summary>Finds the range sensor that looks a certain way.</summary>
internal static class Facing
{
    /// <summary>Radians off the wanted direction within which a sensor looks ahead, and within which it looks to a side.</summary>
    private const double AheadWithin = 0.45, SideWithin = 1.1;

    public static bool Faces(this Sensor sensor, Side side) =>
        sensor.MeasuresRange && (sensor.Turret is not null || Off(sensor.Mount, side.Sign() * Math.PI / 2) <= SideWithin);

    /// <summary>The reading of the sensor that looks most nearly straight ahead, if any does.</summary>
    public static SensorReading? Ahead(this Readings readings)
    {
        SensorReading? best = null;
        foreach (SensorReading reading in readings.All)
        {
            best = reading.Sensor.MeasuresRange && Off(reading.Mount, 0) <= (best is null ? AheadWithin : Off(best.Value.Mount, 0))
                ? reading
                : best;
        }

        return best;
    }

    /// <summary>The reading of the sensor that looks, or can be turned to look, most nearly to a side.</summary>
    public static SensorReading? Beside(this Readings readings, Side side)
    {
        (SensorReading? best, double least) = (null, double.PositiveInfinity);
        foreach (SensorReading reading in readings.All)
        {
            double off = Off(reading.Sensor.Mount, side.Sign() * Math.PI / 2);
            (best, least) = reading.Sensor.Faces(side) && off < least ? (reading, off) : (best, least);
        }

        return best;
    }

    private static double Off(Pose mount, double direction) => Math.Abs(Angles.Wrap(mount.Theta - direction));
}
