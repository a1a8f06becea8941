using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>A goal pose as the robot sees it.</summary>
/// <param name="Distance">ρ: metres to the goal.</param>
/// <param name="Bearing">α: radians from the robot's heading to the line to the goal.</param>
/// <param name="Arrival">β: radians from that line to the goal's heading.</param>
public readonly record struct PolarError(double Distance, double Bearing, double Arrival)
{
    /// <summary>The error between two poses, with both angles wrapped.</summary>
    public static PolarError Between(Pose robot, Pose goal)
    {
        Point line = goal.Position - robot.Position;
        return new PolarError(line.Length, Angles.Wrap(line.Angle - robot.Theta), Angles.Wrap(goal.Theta - line.Angle));
    }
}
