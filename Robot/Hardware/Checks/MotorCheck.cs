using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav;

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
