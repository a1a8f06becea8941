using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>What was measured of a landmark whose place is known: its range, its bearing, or both.</summary>
/// <param name="Landmark">Where the landmark is.</param>
/// <param name="Range">Metres, or null.</param>
/// <param name="Bearing">Radians from the sensor's axis, counter-clockwise, or null.</param>
public readonly record struct LandmarkMeasurement(Point Landmark, double? Range = null, double? Bearing = null);
