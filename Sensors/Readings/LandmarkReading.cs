using MindstormsNav.Core;

namespace MindstormsNav.Sensors;

/// <summary>A sighting, with the place on the robot that it was made from.</summary>
/// <param name="Mount">The sensor's pose on the robot.</param>
/// <param name="Sighting">What it saw.</param>
public readonly record struct LandmarkReading(Pose Mount, Sighting Sighting);
