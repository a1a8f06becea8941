using MindstormsNav.Core;

namespace MindstormsNav;

/// <summary>
/// A connected robot, as the cycle sees it: twists go in, and measurements in SI units come out. Disposing stops the motors.
/// </summary>
internal interface IBody : IDisposable
{
    /// <summary>Seconds from an order's arrival until the wheels have mostly followed it.</summary>
    double MotorLag { get; }

    /// <summary>Sends an order, which expires on the brick unless renewed, and returns the time, counts, readings and round trip.</summary>
    /// <exception cref="Brick.BrickException">A fault lasted too long to ride out.</exception>
    LogRow Exchange(Twist order, double? turretAngle, CancellationToken cancellation);

    /// <summary>Stops the motors at once, as far as the link allows. It never throws.</summary>
    void Stop();
}
