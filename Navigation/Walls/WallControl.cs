namespace MindstormsNav.Navigation;

/// <summary>A wall-following law. It gives the rate, in rad/s, at which to turn towards the wall, whichever side that is on.</summary>
/// <param name="error">e: metres by which the robot is too far from the wall.</param>
/// <param name="errorRate">de/dt, in m/s.</param>
/// <param name="control">The gains.</param>
public delegate double WallLaw(double error, double errorRate, ControlOptions control);

/// <summary>The two classic wall-following laws.</summary>
public static class WallControl
{
    /// <summary>K_p e. Steering sets the error's second derivative, so this is a spring with no damper: the robot weaves.</summary>
    public static double Proportional(double error, double errorRate, ControlOptions control) => control.WallGain * error;

    /// <summary>K_p e + K_d de/dt. At speed v it is critically damped when K_d² v = 4 K_p.</summary>
    public static double ProportionalDerivative(double error, double errorRate, ControlOptions control) =>
        control.WallGain * error + control.WallDamping * errorRate;
}
