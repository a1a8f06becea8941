using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Labs;

/// <summary>
/// An experiment that starts with the most forward-looking range sensor square on to a wall, at a tape-measured distance.
/// </summary>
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
        Sensor = options.Robot.Sensors.Where(sensor => sensor.MeasuresRange).MaxBy(sensor => Math.Cos(sensor.Mount.Theta))
            ?? throw new InputException(options.Robot.Name, null, "This lab needs an ultrasonic or an infrared sensor.");
        Pose start = new Pose(-distance, 0, 0).ToWorld(Sensor.Mount.ToLocal(default(Pose)));
        return OnBareFloor(options with { Start = null }, start, new Bounds(-8, -4, 0, 4));
    }
}
