using MindstormsNav.Core;

namespace MindstormsNav.Calibration;

/// <summary>A row of a run at which something tells where the robot was.</summary>
/// <param name="Row">The row's index.</param>
/// <param name="Pose">About where the robot was. The observations are linearised there.</param>
/// <param name="Arrival">How it came from the station before; null for the first.</param>
/// <param name="Observations">What was measured.</param>
internal sealed record Station(int Row, Pose Pose, Leg? Arrival, Observation[] Observations)
{
    /// <summary>
    /// Whether it has many readings at once. They then share an error, of timing or of the map, that does not average out.
    /// </summary>
    public bool IsScan => Observations.Length >= 6;
}

/// <summary>Stations that follow each other in one run.</summary>
/// <param name="Run">The run's index.</param>
/// <param name="Stations">At least two.</param>
internal sealed record Chain(int Run, Station[] Stations)
{
    public IEnumerable<Leg> Legs => Stations.Skip(1).Select(station => station.Arrival!);
}

/// <summary>One number that depends on the pose: a coordinate of a mark on the floor, a range or a bearing.</summary>
/// <param name="Source">Whose noise it has: <see cref="MarkPosition"/>, <see cref="MarkHeading"/>, or a sensor's from there on.</param>
/// <param name="Slope">How it changes with the world's x and y and with the heading.</param>
/// <param name="Residual">What was measured, less what is expected at the station's pose.</param>
internal readonly record struct Observation(int Source, Displacement Slope, double Residual)
{
    public const int MarkPosition = 0, MarkHeading = 1, FirstSensor = 2;

    /// <summary>Its variance, over that of its source.</summary>
    public double Noisiness { get; init; } = 1;

    /// <summary>How it changes with its sensor's own systematic errors.</summary>
    public SensorErrors Effects { get; init; }

    public bool IsMark => Source < FirstSensor;
}

/// <summary>What may be systematically wrong with a sensor. These are fitted along, so that the wheels are not blamed for them.</summary>
/// <param name="Scale">The share by which it reads long.</param>
/// <param name="Offset">Metres.</param>
/// <param name="Aim">Radians by which a ray's mount is turned, or metres more of a sonar's stretch.</param>
/// <param name="Latency">Seconds.</param>
internal readonly record struct SensorErrors(double Scale, double Offset, double Aim, double Latency)
{
    public double Dot(SensorErrors other) => Scale * other.Scale + Offset * other.Offset + Aim * other.Aim + Latency * other.Latency;
}
