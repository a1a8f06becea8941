using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Navigation;

/// <summary>Keeps track of the wall beside the robot, and of where it ends, from one range sensor and odometry.</summary>
internal sealed class WallTracker(Side side, double distance)
{
    /// <summary>Metres of missing wall that are taken for a gap or for lost echoes. After more, the wall has ended.</summary>
    private const double LongestGap = 0.11;

    /// <summary>Metres past a wall's end at which a sonar still hears it.</summary>
    private const double Overhang = 0.07;

    /// <summary>
    /// Metres of driving after which readings that disagree with the wall replace it. False echoes are short, and come in runs.
    /// </summary>
    private const double FarDoubt = 0.1, NearDoubt = 0.14;

    /// <summary>Radians round a wall's end before echoes are taken for the next wall, and before the search for it is given up.</summary>
    private const double LeastRounding = 1.4, MostRounding = 5;

    private readonly WallLine line = new();
    private Point start, end, readAt;
    private double doubt, firstMiss, lastMiss, lead;
    private bool looksAhead, specular, rounded;

    /// <summary>Whether there is a wall to follow.</summary>
    public bool Found { get; private set; }

    /// <summary>Whether the wall has ended, so that the robot is going round its last point.</summary>
    public bool Rounding { get; private set; }

    /// <summary>
    /// Whether a sensor that looks partly ahead is closing in on something in front of the wall, such as an inner corner.
    /// </summary>
    public bool Obstructed { get; private set; }

    /// <summary>Whether such a sensor reads short, so that a corner may be near.</summary>
    public bool Wary => Found && !Rounding && looksAhead && doubt > 0 && lastMiss < 0;

    /// <summary>The direction of travel along the wall.</summary>
    public double Heading => line.Normal.Angle - side.Sign() * Math.PI / 2;

    /// <summary>What a sonar hears only briefly after going round is the wall's end itself. It has no gap to wait for.</summary>
    private bool IsEdge => specular && rounded && end.DistanceTo(start) < 2 * LongestGap;

    /// <summary>The wall's nearest point to a place.</summary>
    public Point NearestTo(Point place) => Rounding ? end : line.FootOf(place);

    /// <summary>Changes to a wall through a point, which lies in about a given direction.</summary>
    public void Begin(Pose robot, Point onWall, double towards)
    {
        line.Reset(robot, onWall, towards);
        (Found, Rounding, Obstructed, rounded, doubt) = (true, false, false, false, 0);

        // A sensor that looks ahead never sees the first stretch of a wall, which is safer taken to be there.
        start = line.FootOf(robot.Position);
        end = start + Point.FromPolar(lead, Heading);
    }

    public void Observe(Situation situation, SensorReading reading)
    {
        Pose robot = situation.Odometry;
        line.MoveTo(robot);
        (double sin, double cos) = Math.SinCos(side.Sign() * reading.Mount.Theta);
        (looksAhead, specular) = (cos > 0.4, reading.Sensor.Kind == SensorKind.Ultrasonic);
        lead = looksAhead && !specular ? 0.7 * distance * cos / sin : 0;
        double driven = robot.Position.DistanceTo(readAt);
        if (!reading.Raw.IsNone && (driven > 0.003 || !Found))
        {
            readAt = robot.Position;
            if (reading.Distance.TryGetValue(out double range))
            {
                Take(robot, situation.RayOf(reading), range, Math.Min(driven, 0.03));
            }
        }

        Rounding |= Found && Past(robot.Position) > (specular ? Overhang : 0) + (IsEdge ? 0.04 : LongestGap);
        Found &= !Rounding || Rounded(robot.Position) < MostRounding;
    }

    private void Take(Pose robot, Pose ray, double range, double driven)
    {
        // A sonar measures straight to the wall, wherever it points. Other sensors measure along their axis.
        Point Hit(double towards) => ray.Position + Point.FromPolar(range, specular ? towards : ray.Theta);

        double normal = line.Normal.Angle, abeam = robot.Theta + side.Sign() * Math.PI / 2;
        bool onCourse = Found && (!Rounding || Rounded(robot.Position) < (IsEdge ? 0.5 : 0.7));
        if (onCourse && line.TryCorrect(Hit(normal), deviation: specular ? 0.007 : 0.003 + 0.015 * range, Math.Min(1, driven / 0.01)))
        {
            (Rounding, end, doubt) = (false, EndBefore(Hit(normal)), 0);
        }
        else if (Found && !Rounding)
        {
            Doubt(robot, Hit(normal), driven);
        }
        else
        {
            double towards = Found ? (end - robot.Position).Angle : abeam;
            Seek(robot, Hit(towards), towards, driven);
        }
    }

    /// <summary>
    /// Takes a point for the next wall: once round the corner, or sooner if it keeps being nearer than the corner itself.
    /// </summary>
    private void Seek(Pose robot, Point hit, double towards, double driven)
    {
        double away = (hit - robot.Position).Dot(Point.FromPolar(1, towards));

        // A robot whose only eyes ahead are this sensor cannot afford to wait out a run of false echoes.
        (double nearer, double patience) = looksAhead ? (0.025, 0.025) : (0.045, 0.07);
        doubt = away < Math.Min(distance, end.DistanceTo(robot.Position)) - nearer ? doubt + driven : 0;
        bool afterRounding = Found;
        if (!Found ? away < distance + 0.6 : (Rounded(robot.Position) > LeastRounding && away < distance + 0.15) || doubt > patience)
        {
            Begin(robot, hit, towards);
            (end, rounded) = (EndBefore(hit), afterRounding);
        }
    }

    private void Doubt(Pose robot, Point hit, double driven)
    {
        double miss = line.Beyond(hit);
        if (miss > 0.15)
        {
            return;
        }

        bool continues = doubt > 0 && Math.Abs(miss - lastMiss) < 0.035;
        (firstMiss, lastMiss, doubt) = continues ? (firstMiss, miss, doubt + driven) : (miss, miss, driven);

        // A false echo hides the wall, but does not bring back one that had already gone silent.
        end = miss < 0 && Past(EndBefore(hit)) is > 0 and < 0.04 ? EndBefore(hit) : end;
        if (looksAhead && firstMiss < 0 && miss < firstMiss - (specular ? 0.025 : 0.008) && miss < -0.03)
        {
            Obstructed = true;
        }
        else if (doubt > (miss > 0 || hit.DistanceTo(robot.Position) < distance / 2 ? FarDoubt : NearDoubt) && (miss < 0 || !looksAhead))
        {
            Begin(robot, hit, line.Normal.Angle);
        }
    }

    /// <summary>How far the wall surely reaches, given a point measured on it.</summary>
    private Point EndBefore(Point hit) => line.FootOf(hit) - Point.FromPolar(specular ? Overhang : 0, Heading);

    /// <summary>Metres by which a point is past the wall's end.</summary>
    private double Past(Point point) => (point - end).Dot(Point.FromPolar(1, Heading));

    /// <summary>Radians that a point has come round the wall's end.</summary>
    private double Rounded(Point point) => Angles.Wrap(side.Sign() * ((end - point).Angle - line.Normal.Angle) - 2.5) + 2.5;
}
