using MindstormsNav.Core;

namespace MindstormsNav.Simulation;

/// <summary>The robot as a circle that obstacles stop. Its wheels spin on against a wall, as LEGO tyres do.</summary>
internal sealed class Chassis(double radius, Scenery scenery, Pose start)
{
    // A touch lasts until the robot is this many metres clear, so that scraping along a wall is one collision.
    private const double Release = 0.005;

    // The cosine of the angle from a wall's normal within which friction holds the robot; beyond it, it slides.
    private const double Sticking = 0.85;

    // Metres that it can move before any obstacle needs another look.
    private double leeway;

    public Scenery Scenery
    {
        get;
        set => (field, leeway) = (value, 0);
    } = scenery;

    public Pose Pose { get; private set; } = start;

    /// <summary>Radians turned by driving, not wrapped.</summary>
    public double Turned { get; private set; }

    public int Collisions { get; private set; }

    /// <summary>The point that the robot is touching, if any.</summary>
    public Point? Contact { get; private set; }

    /// <summary>Puts the robot down somewhere else, unnoticed by its encoders and gyro.</summary>
    public void Place(Pose pose) => (Pose, leeway, Contact) = (pose, 0, null);

    public void Move(Displacement step)
    {
        (double sin, double cos) = Math.SinCos(Pose.Theta + step.Turn / 2);
        var shift = new Point(cos * step.Forward - sin * step.Left, sin * step.Forward + cos * step.Left);
        leeway -= Math.Abs(step.Forward) + Math.Abs(step.Left);
        Point place = leeway > 0 ? Pose.Position + shift : Resolve(shift);
        Pose = new Pose(place.X, place.Y, Angles.Wrap(Pose.Theta + step.Turn));
        Turned += step.Turn;
    }

    private Point Resolve(Point shift)
    {
        Point place = Pose.Position + shift;
        (Point obstacle, double distance) = Scenery.Nearest(place);
        leeway = distance - radius - Release;
        if (distance >= radius)
        {
            Contact = leeway > 0 || Contact is null ? null : obstacle;
            return place;
        }

        Collisions += Contact is null ? 1 : 0;
        Contact = obstacle;
        if (shift.Dot(obstacle - place) >= Sticking * shift.Length * distance)
        {
            return Pose.Position;
        }

        // Sliding must not push it into a second wall, as in a corner.
        Point slid = place + (place - obstacle) * ((radius - distance) / Math.Max(distance, 1e-9));
        return Scenery.Nearest(slid).Distance >= Math.Min(radius, Scenery.Nearest(Pose.Position).Distance) - 1e-9 ? slid : Pose.Position;
    }
}
