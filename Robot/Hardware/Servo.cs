using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>Turns a motor to an angle by speed orders alone, since only those expire on the brick.</summary>
internal static class Servo
{
    /// <summary>Degrees. Gears have about this much play, so nearer is no better.</summary>
    public const double Tolerance = 1.5;

    /// <summary>Seconds until a motor has mostly followed an order. An NXT's regulator acts every 101 ms, and needs a few steps.</summary>
    public static double MotorLag(BrickKind kind) => kind == BrickKind.Nxt ? 0.2 : 0.08;

    /// <summary>
    /// The speed to order, in degrees a second. It covers under half the distance in one delay, so it does not overshoot.
    /// </summary>
    /// <param name="error">Degrees still to turn.</param>
    /// <param name="delay">Seconds from a count's measurement until the motor has followed the order that answers it.</param>
    /// <param name="topSpeed">Degrees a second.</param>
    public static double Speed(double error, double delay, double topSpeed) =>
        Math.Abs(error) <= Tolerance ? 0 : Math.Sign(error) * Math.Min(Math.Max(0.45 * Math.Abs(error) / delay, 10), topSpeed);
}
