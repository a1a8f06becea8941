using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Localization;

/// <summary>Turns encoder counts, and a gyro's angle if there is one, into displacements along exact arcs.</summary>
/// <param name="geometry">The wheels.</param>
public sealed class Odometer(DriveGeometry geometry)
{
    private readonly GyroFusion fusion = new();
    private (double Time, Wheels Counts)? previous;

    /// <summary>The gyro's drift as measured so far, in rad/s. It is learnt fastest while the wheels stand still.</summary>
    public double GyroBias => fusion.Bias;

    /// <summary>Takes one cycle's measurements, and returns the displacement since the last; none the first time.</summary>
    /// <param name="time">Seconds.</param>
    /// <param name="counts">Cumulative encoder counts.</param>
    /// <param name="gyroAngle">The gyro's angle in radians, counter-clockwise, from any start.</param>
    public Displacement Update(double time, Wheels counts, Reading gyroAngle = default)
    {
        (double before, Wheels countsBefore) = previous ?? (time, counts);
        previous = (Require.Finite(time), counts);
        (double length, double turn) = geometry.ToTwist(counts - countsBefore);
        return Displacement.FromArc(length, fusion.Turn(length, turn, Math.Max(0, time - before), gyroAngle));
    }
}
