using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;
using MindstormsNav.Simulation;

namespace MindstormsNav;

/// <summary>Takes from a robot file what a builder needs: ports, sizes and mounts, and none of its models or noise.</summary>
internal static class Blueprints
{
    public static Blueprint From(RobotDescription robot)
    {
        if (robot is not { Brick: BrickKind brick, Drive: { Left: char left, Right: char right, Geometry: DriveGeometry geometry } drive })
        {
            throw new InputException(
                $"{robot.Name} cannot be simulated: it needs 'brick' (ev3 or nxt), and a 'drive' with 'left' and 'right' ports. "
                + "`mnav init` writes an example.");
        }

        var leftWheel = new WheelPlan(MotorPort(left), geometry.LeftDiameter, drive.ReverseLeft);
        var rightWheel = new WheelPlan(MotorPort(right), geometry.RightDiameter, drive.ReverseRight);
        return new Blueprint(brick, leftWheel, rightWheel, geometry.Track)
        {
            Radius = drive.Radius,
            DegreesPerTurn = geometry.CountsPerTurn,
            Sensors = [.. robot.Sensors.Select(Plan).OfType<SensorPlan>()],
        };

        char MotorPort(char port) => port is >= 'A' and <= 'D'
            ? port
            : throw new InputException($"{robot.Name}: there is no motor port '{port}'. Use A, B, C or D.");

        SensorPlan? Plan(Sensor sensor) => sensor.Port is int port and >= 1 and <= 4 && PartFor(sensor.Kind) is SensorPart part
            ? new SensorPlan(part, port, sensor.Mount)
            {
                Turret = sensor.Turret is char turret ? MotorPort(turret) : null,
                Response = sensor.Curve is ResponseCurve curve ? (curve.Gain, curve.Power, curve.Offset) : (sensor.Scale, 1, sensor.Offset),
            }
            : null;
    }

    public static double RadiusOf(RobotDescription robot) => robot.Drive?.Radius ?? 0;

    private static SensorPart? PartFor(SensorKind kind) => kind switch
    {
        SensorKind.Ultrasonic => SensorPart.Ultrasonic,
        SensorKind.Infrared or SensorKind.Beacon => SensorPart.Infrared,
        SensorKind.Gyro => SensorPart.Gyro,
        SensorKind.Touch => SensorPart.Touch,
        SensorKind.Colour or SensorKind.Light => SensorPart.Colour,
        _ => null,
    };
}
