using MindstormsNav.Labs;

namespace MyLab;

// README.md has the theory. Lengths are metres, and angles are radians, counter-clockwise.
internal sealed class WallAnswer : IWallLab
{
    // How fast to turn towards the wall, in rad/s. The error is positive when the robot is too far from it.
    // The previous error was measured 'elapsed' seconds ago. Choosing the gains is part of the task.
    public double Steer(double error, double previousError, double elapsed)
    {
        throw new NotImplementedException();
    }
}
