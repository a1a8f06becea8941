using MindstormsNav.Core;
using MindstormsNav.Labs;

namespace Solutions;

internal sealed class PoseAnswer : IPoseLab
{
    public (double Rho, double Alpha, double Beta) ToPolar(Pose robot, Pose goal)
    {
        double line = Math.Atan2(goal.Y - robot.Y, goal.X - robot.X);
        return (robot.DistanceTo(goal), Angles.Wrap(line - robot.Theta), Angles.Wrap(goal.Theta - line));
    }

    public Twist Control(double rho, double alpha, double beta)
    {
        const double kRho = 0.5, kAlpha = 2.5, kBeta = -1.6;
        return new Twist(kRho * rho, kAlpha * alpha + kBeta * beta);
    }
}
