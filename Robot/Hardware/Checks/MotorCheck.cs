using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>How the wheels differ from the robot file. Null is what the sensors could not tell.</summary>
/// <param name="LeftReversed">Whether the motor that the file calls left drives backwards when told forwards.</param>
/// <param name="RightReversed">The same for the one that it calls right.</param>
/// <param name="Swapped">Whether each is on the other's side.</param>
internal sealed record MotorVerdict(bool? LeftReversed, bool? RightReversed, bool? Swapped)
{
    public bool IsWrong => LeftReversed == true || RightReversed == true || Swapped == true;

    public string Describe(Drive drive)
    {
        if (LeftReversed is null)
        {
            return "The sensors could not tell how the robot moved: that takes a range sensor at the front, 20 to 60 cm from a wall. "
                + "It should have gone forwards and back, then turned left and back.";
        }

        string sides = Swapped is null ? " The sensors could not tell the sides apart: its first turn should have been to the left." : "";
        if (!IsWrong)
        {
            return Swapped is null ? $"Neither motor is reversed.{sides}" : "The motors are as the robot file says.";
        }

        (char? Port, bool Reverse) left = (drive.Left, drive.ReverseLeft != LeftReversed);
        (char? Port, bool Reverse) right = (drive.Right, drive.ReverseRight != RightReversed);
        (left, right) = Swapped == true ? (right, left) : (left, right);
        string?[] faults =
        [
            Swapped == true ? "The motors are swapped." : null,
            LeftReversed == true ? $"Motor {drive.Left} is reversed." : null,
            RightReversed == true ? $"Motor {drive.Right} is reversed." : null,
        ];
        return $"{string.Join(' ', faults.OfType<string>())} In the robot file's 'drive', write left: {left.Port}, right: {right.Port}, "
            + $"reverse_left: {(left.Reverse ? "true" : "false")}, reverse_right: {(right.Reverse ? "true" : "false")}.{sides}";
    }
}

/// <summary>
/// Finds swapped and reversed motors. It turns the wheels the same way, then opposite ways. However they are wired, one of these
/// drives straight, which the front sensor sees, and the other spins, which a gyro or a side sensor sees.
/// </summary>
internal sealed class MotorCheck(RobotDescription robot, LegoBrick brick)
{
    private const int Speed = 20;

    private readonly Drive drive = robot.Drive!;
    private readonly Sensor? front = robot.Sensors.FirstOrDefault(sensor => Faces(sensor, 0));
    private readonly Sensor? side = robot.Sensors.FirstOrDefault(sensor => Faces(sensor, Math.PI / 2) || Faces(sensor, -Math.PI / 2));
    private readonly Sensor? gyro = robot.Sensors.FirstOrDefault(sensor => sensor.Kind == SensorKind.Gyro);

    /// <summary>Metres that each wheel rolls: enough for a quarter turn on the spot.</summary>
    private double Travel => drive.Geometry.Track * Math.PI / 4;

    public MotorVerdict Run()
    {
        Motor[] motors = [brick.MotorA, brick.MotorB, brick.MotorC, brick.MotorD];
        Vehicle vehicle = brick.Vehicle;
        (vehicle.Left, vehicle.Right) = (motors[drive.Left!.Value - 'A'], motors[drive.Right!.Value - 'A']);
        (vehicle.Left.Reverse, vehicle.Right.Reverse) = (drive.ReverseLeft, drive.ReverseRight);
        Look[] together = Try(vehicle.Forward), opposed = Try(vehicle.SpinLeft);
        int? aheadTogether = Direction(together), aheadOpposed = Direction(opposed);
        if (aheadTogether is null == aheadOpposed is null)
        {
            return new MotorVerdict(null, null, null);
        }

        // The right wheel was told to go forwards both times, so the robot should have spun left unless it is reversed.
        int right = aheadTogether ?? aheadOpposed!.Value, left = aheadTogether ?? -right;
        int? spin = Spin(aheadTogether is null ? together : opposed);
        return new MotorVerdict(left < 0, right < 0, spin is null ? null : spin != right);
    }

    private static bool Faces(Sensor sensor, double angle) =>
        sensor.Kind is SensorKind.Ultrasonic or SensorKind.Infrared && Math.Cos(sensor.Mount.Theta - angle) > 0.95;

    /// <summary>Makes a move in two halves, looks before and after each, and goes back.</summary>
    private Look[] Try(Action<int, int?> move)
    {
        int half = (int)Math.Round(drive.Geometry.ToWheelSpeeds(new Twist(Travel / 2, 0)).Left);
        Look[] looks = [LookAround(), After(half), After(half)];
        move(Speed, -2 * half);
        return looks;

        Look After(int degrees)
        {
            move(Speed, degrees);
            return LookAround();
        }
    }

    private Look LookAround() => new(Range(front), Range(side), gyro is null ? null : PortOf(gyro).ReadAngle() / gyro.Scale);

    /// <summary>Metres from the middle of the axle, as the median of some readings.</summary>
    private double Range(Sensor? sensor)
    {
        if (sensor is null)
        {
            return double.NaN;
        }

        double[] ranges = [.. Enumerable.Range(0, 5).Select(_ => Read()).Order()];
        return ranges[2] + sensor.Mount.X * Math.Cos(sensor.Mount.Theta) + sensor.Mount.Y * Math.Sin(sensor.Mount.Theta);

        double Read()
        {
            brick.Wait(0.05);
            return PortOf(sensor).ReadDistance();
        }
    }

    private SensorPort PortOf(Sensor sensor) => sensor.Port switch
    {
        1 => brick.Sensor1,
        2 => brick.Sensor2,
        3 => brick.Sensor3,
        _ => brick.Sensor4,
    };

    /// <summary>1 if the robot drove straight ahead, -1 if straight back, and null if neither.</summary>
    private int? Direction(Look[] looks)
    {
        double first = looks[0].Front - looks[1].Front, second = looks[1].Front - looks[2].Front;
        bool turned = Math.Abs(looks[2].Heading - looks[0].Heading ?? 0) > Math.PI / 6;
        return !turned && first * second > 0 && Math.Abs(Math.Abs(first + second) - Travel) < Travel / 2 ? Math.Sign(first) : null;
    }

    /// <summary>1 if the robot spun left, -1 if right, and null if there is no telling.</summary>
    private int? Spin(Look[] looks)
    {
        if (looks[2].Heading - looks[0].Heading is double turn && Math.Abs(turn) > Math.PI / 6)
        {
            return Math.Sign(turn);
        }

        // After a quarter turn towards the side sensor, the front one sees what that saw; after one away, it is the other way round.
        bool towards = Math.Abs(looks[2].Front - looks[0].Side) < 0.05, away = Math.Abs(looks[2].Side - looks[0].Front) < 0.05;
        return towards == away ? null : Math.Sign(Math.Sin(side!.Mount.Theta)) * (towards ? 1 : -1);
    }

    private readonly record struct Look(double Front, double Side, double? Heading);
}
