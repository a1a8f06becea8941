namespace MindstormsNav.Sensors;

/// <summary>What a sensor measures, and so what its reading means.</summary>
public enum SensorKind
{
    /// <summary>A sonar. It reads metres.</summary>
    Ultrasonic,

    /// <summary>Infrared proximity. The EV3's reads metres at a nominal 0.7 cm a unit; a response curve corrects that.</summary>
    Infrared,

    /// <summary>One thin ray, in metres; logs only.</summary>
    Laser,

    /// <summary>A fan of thin rays, in metres; logs only.</summary>
    Scanner,

    /// <summary>The angle turned since any start, in radians, counter-clockwise and not wrapped.</summary>
    Gyro,

    /// <summary>A bumper: 1 while pressed, else 0.</summary>
    Touch,

    /// <summary>A colour's code: 0 none, 1 black, 2 blue, 3 green, 4 yellow, 5 red, 6 white, 7 brown.</summary>
    Colour,

    /// <summary>Reflected light, from 0 to 1.</summary>
    Light,

    /// <summary>The EV3's infrared seeker. It gives a sighting, whose identity is the beacon's channel.</summary>
    Beacon,

    /// <summary>Any other source of range and bearing, such as a camera; logs only.</summary>
    Landmark,
}
