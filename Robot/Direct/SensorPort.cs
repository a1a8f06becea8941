using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>
/// One sensor port of a <see cref="LegoBrick"/>. Each method puts the sensor in the mode that it needs, which can take a second the
/// first time, and throws <see cref="BrickException"/> if no such sensor is there. An NXT can tell that only of a sonar.
/// </summary>
public sealed class SensorPort
{
    private readonly Rig rig;
    private readonly int port;

    internal SensorPort(Rig rig, int port) => (this.rig, this.port) = (rig, port);

    /// <summary>Metres to the nearest obstacle, by an ultrasonic or an infrared sensor; infinity if there is no echo.</summary>
    public double ReadDistance() => Read("an ultrasonic or infrared sensor", SensorMode.Ultrasonic, SensorMode.Proximity);

    /// <summary>Whether a touch sensor is pressed.</summary>
    public bool IsPressed() => Read("a touch sensor", SensorMode.Touch) > 0;

    /// <summary>Radians that an EV3's gyro has turned counter-clockwise since it was plugged in.</summary>
    public double ReadAngle() => Read("a gyro sensor", SensorMode.Gyro);

    /// <summary>Reflected light, from 0 to 1. On an NXT this needs the light sensor.</summary>
    public double ReadLightLevel() => Read("a light or colour sensor", SensorMode.Light);

    /// <summary>The colour under a colour sensor.</summary>
    public Colour ReadColour() => (Colour)Read("a colour sensor", SensorMode.Colour);

    /// <summary>The rough range and bearing of the infrared beacon on a channel from 1 to 4; null if it is not in view.</summary>
    public Sighting? ReadBeacon(int channel = 1)
    {
        Require.Between(channel, 1, 4);
        return SensorValues.ToSighting(rig.Read(port, "an infrared sensor", SensorMode.Seek).Values, channel);
    }

    private double Read(string wanted, params SensorMode[] modes)
    {
        (SensorMode mode, float[] values) = rig.Read(port, wanted, modes);
        return SensorValues.ToReading(mode, values[0]).TryGetValue(out double value) ? value : double.PositiveInfinity;
    }
}
