using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Navigation;

/// <summary>Keeps track of the wall beside the robot, and of where it ends, from one range sensor and odometry.</summary>
internal sealed class WallTracker(Side side, double distance)
{
    /// <summary>Metres of missing wall that are taken for a gap or for lost echoes. After more, the wall has ended.</summary>
    private const double LongestGap = 0.13;

    /// <summary>Metres of driving after which readings that disagree with the wall replace it. False echoes are short, and come in runs.</summary>
    private const double FarDoubt = 0.08, NearDoubt = 0.25;

    /// <summary>Radians round a wall's end before echoes are taken for the next wall, and before the search for it is given up.</summary>
    private const double LeastRounding = 1.2, MostRounding = 5;

    private readonly WallLine line = new();
    private Point end, readAt;
    private double doubt, nearestMiss, firstMiss;

    /// <summary>Whether there is a wall to follow.</summary>
    public bool Found { get; private set; }

    /// <summary>Whether the wall has ended, so that the robot is going round its last point.</summary>
    public bool Rounding { get; private set; }

    /// <summary>A point in front of the wall that a sensor which looks partly ahead is closing in on: an inner corner.</summary>
    public Point? Obstruction { get; private set; }

    /// <summary>The direction of travel along the wall.</summary>
    public double Heading => line.Normal.Angle - side.Sign() * Math.PI / 2;

    /// <summary>The wall's nearest point to a place.</summary>
    public Point NearestTo(Point place) => Rounding ? end : line.FootOf(place);

    /// <summary>Changes to a wall through a point, which lies in about a given direction.</summary>
    public void Begin(Pose robot, Point onWall, double towards)
    {
        line.Reset(robot, onWall, towards);
        (Found, Rounding, Obstruction, end, doubt) = (true, false, null, line.FootOf(robot.Position), 0);
    }

    public void Observe(Situation situation, SensorReading reading)
    {
        Pose robot = situation.Odometry;
        line.MoveTo(robot);
        double driven = robot.Position.DistanceTo(readAt);
        if (!reading.Raw.IsNone && (driven > 0.003 || !Found))
        {
            readAt = robot.Position;
            if (reading.Distance.TryGetValue(out double range))
            {
                Take(robot, situation.RayOf(reading), range, reading.Sensor, Math.Min(driven, 0.03));
            }
        }

        Rounding |= Found && Past(robot.Position) > LongestGap;
        Found &= !Rounding || Rounded(robot.Position) < MostRounding;
    }

    private void Take(Pose robot, Pose ray, double range, Sensor sensor, double driven)
    {
        // A sonar measures straight to the wall, wherever it points. Other sensors measure along their axis.
        bool specular = sensor.Kind == SensorKind.Ultrasonic;
        Point Hit(double towards) => ray.Position + Point.FromPolar(range, specular ? towards : ray.Theta);

        double normal = line.Normal.Angle, abeam = robot.Theta + side.Sign() * Math.PI / 2;
        bool onCourse = Found && (!Rounding || Rounded(robot.Position) < 0.8);
        if (onCourse && line.TryCorrect(Hit(normal), deviation: specular ? 0.007 : 0.006 + 0.025 * range, Math.Min(1, driven / 0.01)))
        {
            (Rounding, end, doubt) = (false, line.FootOf(Hit(normal)), 0);
        }
        else if (Found && !Rounding)
        {
            Doubt(robot, Hit(normal), driven, looksAhead: Math.Cos(ray.Theta - robot.Theta) > 0.4 ? Hit(Heading) : null);
        }
        else
        {
            double towards = Found ? (end - robot.Position).Angle : abeam;
            double away = (Hit(towards) - robot.Position).Dot(Point.FromPolar(1, towards));
            double reach = !Found ? distance + 0.6 : Rounded(robot.Position) > LeastRounding ? distance + 0.15 : distance / 2;
            if (away < reach)
            {
                Begin(robot, Hit(towards), towards);
                end = Hit(towards);
            }
        }
    }

    private void Doubt(Pose robot, Point hit, double driven, Point? looksAhead)
    {
        double miss = line.Beyond(hit);
        if (miss > 0.15)
        {
            return;
        }

        (firstMiss, nearestMiss) = doubt == 0 ? (miss, miss) : (firstMiss, Math.Min(nearestMiss, miss));
        doubt += driven;
        end = miss < 0 && Past(hit) > 0 ? line.FootOf(hit) : end;
        if (looksAhead is not null && firstMiss < 0 && nearestMiss < firstMiss - 0.025)
        {
            Obstruction = looksAhead;
        }
        else if (doubt > (miss > 0 || hit.DistanceTo(robot.Position) < distance / 2 ? FarDoubt : NearDoubt) && (miss < 0 || looksAhead is null))
        {
            Begin(robot, hit, line.Normal.Angle);
        }
    }

    /// <summary>Metres by which a point is past the wall's end.</summary>
    private double Past(Point point) => (point - end).Dot(Point.FromPolar(1, Heading));

    /// <summary>Radians that a point has come round the wall's end.</summary>
    private double Rounded(Point point) => Angles.Wrap(side.Sign() * ((end - point).Angle - line.Normal.Angle) - 2.5) + 2.5;
}
