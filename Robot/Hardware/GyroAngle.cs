using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>
/// Turns a gyro's clockwise 16-bit degrees into an angle that never jumps. A gyro starts again from zero when it is plugged back in,
/// and can stick; the wheels bridge those gaps.
/// </summary>
/// <param name="scale">What the gyro reads for each unit that the robot turns.</param>
internal sealed class GyroAngle(double scale)
{
    // In degrees: how far the wheels may turn the robot without a live gyro noticing, and how far the two may differ in one cycle.
    private const double StuckAfter = 8, LargestSlip = 20;

    private int? previous;
    private double angle, wheelsSince;
    private bool interrupted;

    /// <param name="value">The gyro's value, or NaN.</param>
    /// <param name="wheelTurn">Radians that the wheels turned the robot since the last call.</param>
    public Reading Update(float value, double wheelTurn)
    {
        wheelsSince += scale * wheelTurn * 180 / Math.PI;
        if (float.IsNaN(value))
        {
            interrupted = true;
            return Reading.None;
        }

        int now = (int)Math.Round(value), change = unchecked((short)((previous ?? now) - now));
        if (change == 0 && previous is not null && !interrupted)
        {
            return Math.Abs(wheelsSince) > StuckAfter ? Reading.None : Reading.Of(Angles.FromDegrees(angle));
        }

        bool jumped = Math.Abs(change - wheelsSince) > (interrupted ? 2 : LargestSlip + Math.Abs(wheelsSince) / 2);
        if (jumped && !interrupted)
        {
            // It may be a damaged reply, so wait for the next.
            interrupted = true;
            return Reading.None;
        }

        (angle, previous, wheelsSince, interrupted) = (angle + (jumped ? wheelsSince : change), now, 0, false);
        return Reading.Of(Angles.FromDegrees(angle));
    }
}
