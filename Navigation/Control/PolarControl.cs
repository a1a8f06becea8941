using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>A law that drives forwards to a pose. Reversing, limits and the link's delay are dealt with around it.</summary>
public delegate Twist PolarLaw(PolarError error, ControlOptions control);

/// <summary>Pose control in polar coordinates (Siegwart and Nourbakhsh, Introduction to Autonomous Mobile Robots, section 3.6.2).</summary>
public static class PolarControl
{
    /// <summary>The linear law: v = k_ρ ρ and ω = k_α α + k_β β.</summary>
    public static Twist Linear(PolarError error, ControlOptions control) =>
        new(control.DistanceGain * error.Distance, control.BearingGain * error.Bearing + control.ArrivalGain * error.Arrival);

    /// <summary>Applies a law. To reverse, the robot's back is taken for its front.</summary>
    internal static Twist Steer(this PolarLaw law, Pose robot, Pose goal, bool backwards, ControlOptions control)
    {
        double flip = backwards ? Math.PI : 0;
        Twist twist = law(PolarError.Between(robot with { Theta = robot.Theta + flip }, goal with { Theta = goal.Theta + flip }), control);
        return backwards ? twist with { Speed = -twist.Speed } : twist;
    }
}
