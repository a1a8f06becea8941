namespace MindstormsNav.Sensors;

/// <summary>An infrared sensor's response to one surface: it reads <c>Gain * distance ^ Power + Offset</c>.</summary>
/// <param name="Surface">The surface's name.</param>
/// <param name="Gain">In the reading's unit, at one metre.</param>
/// <param name="Power">About -1 for a Sharp sensor's volts, and about 1 for the EV3's proximity.</param>
/// <param name="Offset">In the reading's unit.</param>
public sealed record ResponseCurve(string Surface, double Gain, double Power, double Offset)
{
    /// <summary>The reading to expect at a distance in metres.</summary>
    public double ToReading(double distance) => Gain * Math.Pow(distance, Power) + Offset;

    /// <summary>The distance that gives a reading: zero or infinity where the reading is past an end of the curve.</summary>
    public double ToDistance(double reading) => Math.Pow(Math.Max(0, (reading - Offset) / Gain), 1 / Power);
}
