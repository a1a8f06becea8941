namespace MindstormsNav.Brick;

/// <summary>What a sensor port is asked to measure, and in which unit it answers.</summary>
internal enum SensorMode
{
    /// <summary>Centimetres; 255 is no echo.</summary>
    Ultrasonic,

    /// <summary>0 to 100; 100 is nothing seen.</summary>
    Proximity,

    /// <summary>For each of four channels, a heading (-25 to 25, positive to the right) and a distance (0 to 100).</summary>
    Seek,

    /// <summary>Degrees clockwise, in 16 bits.</summary>
    Gyro,

    /// <summary>0 or 1.</summary>
    Touch,

    /// <summary>A colour's code, 0 to 7.</summary>
    Colour,

    /// <summary>Reflected light, 0 to 100, or beyond if an EV3 has a stored calibration.</summary>
    Light,
}

/// <summary>A sensor port, from 0, and its use.</summary>
internal readonly record struct SensorInput(int Port, SensorMode Mode);

/// <summary>The ports that an exchange drives and reads.</summary>
/// <param name="Motors">Motor ports, from 0 for A.</param>
/// <param name="Inputs">The sensors.</param>
internal sealed record Wiring(int[] Motors, SensorInput[] Inputs)
{
    public static Wiring None { get; } = new([], []);
}
