using MindstormsNav.Labs;

namespace Solutions;

internal sealed class WallAnswer : IWallLab
{
    public double Steer(double error, double previousError, double elapsed)
    {
        const double kp = 3, kd = 7;
        return kp * error + kd * (error - previousError) / elapsed;
    }
}
