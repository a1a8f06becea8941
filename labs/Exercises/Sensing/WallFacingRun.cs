using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Labs;

/// <summary>An experiment that starts with the front sensor square on to a wall, at a tape-measured distance.</summary>
internal abstract class WallFacingRun(double distance) : Experiment
{
    protected double Distance => distance;

    protected Sensor Sensor { get; private set; } = null!;

    /// <summary>Metres, or infinity for no echo; null if the sensor gave nothing this cycle.</summary>
    protected double? Range => Now.Readings[Sensor.Name].Distance is { IsNone: false } reading
        ? reading.TryGetValue(out double metres) ? metres : double.PositiveInfinity
        : null;

    /// <summary>The wall is the line x = 0, and the others are out of range.</summary>
    protected override RobotOptions Stage(RobotOptions options)
    {
        Sensor = RangeSensor(options.Robot, 0, "ahead");
        return OnBareFloor(options with { Start = null }, new Pose(-distance - Sensor.Mount.X, 0, 0), new Bounds(-8, -4, 0, 4));
    }
}
