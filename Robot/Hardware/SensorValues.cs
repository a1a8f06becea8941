using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>From a brick's units to metres and radians.</summary>
internal static class SensorValues
{
    // LEGO gives no units for the infrared sensor. These are estimates: metres and degrees for each unit.
    private const double BeaconRangeUnit = 0.02, BeaconBearingUnit = 2;

    // An EV3 stretches light by a calibration that it keeps over restarts, and does not clamp it. At most, 1 % is stretched to 100.
    private const float WidestLight = 10_000;

    /// <summary>Whether a sensor can give this value. Anything else is "no value", or was damaged on the way.</summary>
    public static bool IsPossible(SensorMode mode, float value) => mode switch
    {
        SensorMode.Ultrasonic => value is >= 0 and < 256,
        SensorMode.Gyro => Math.Abs(value) <= 32768,
        SensorMode.Seek => Math.Abs(value) <= 128,
        SensorMode.Touch => value is >= 0 and <= 1,
        SensorMode.Colour => value is >= 0 and <= 7,
        SensorMode.Light => Math.Abs(value) <= WidestLight,
        _ => value is >= 0 and <= 100,
    };

    public static Reading ToReading(SensorMode mode, float value) => !IsPossible(mode, value) ? Reading.None : mode switch
    {
        SensorMode.Ultrasonic => value >= 255 ? Reading.NoEcho : Reading.Of(Math.Round(value * 10) / 1000),
        SensorMode.Proximity => value >= 100 ? Reading.NoEcho : Reading.Of(Math.Round(value * SensorColumns.ProximityUnit, 4)),
        SensorMode.Gyro => Reading.Of(Angles.FromDegrees(0 - value)),
        SensorMode.Touch => Reading.Of(value > 0.5 ? 1 : 0),
        SensorMode.Colour => Reading.Of(Math.Round(value)),
        SensorMode.Light => Reading.Of(Math.Round(Math.Clamp(value, 0, 100)) / 100),
        _ => Reading.None,
    };

    /// <summary>The beacon on a channel from 1 to 4, if the seeker sees it.</summary>
    public static Sighting? ToSighting(ReadOnlySpan<float> values, int channel)
    {
        float heading = values[2 * channel - 2], distance = values[2 * channel - 1];
        return Math.Abs(heading) <= 25 && distance is >= 0 and < 100
            ? new Sighting(channel, distance * BeaconRangeUnit, Angles.FromDegrees(0 - heading * BeaconBearingUnit))
            : null;
    }
}
