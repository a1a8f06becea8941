namespace MindstormsNav.Sensors;

/// <summary>A landmark, seen from a sensor.</summary>
/// <param name="Id">Which landmark it is, or null if the sensor cannot tell.</param>
/// <param name="Range">Metres.</param>
/// <param name="Bearing">Radians from the sensor's axis, counter-clockwise.</param>
public readonly record struct Sighting(int? Id, double Range, double Bearing);
