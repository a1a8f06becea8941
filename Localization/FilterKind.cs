namespace MindstormsNav.Localization;

/// <summary>The ways of keeping track of the pose.</summary>
public enum FilterKind
{
    /// <summary>Monte Carlo localization.</summary>
    Mcl,

    /// <summary>An extended Kalman filter. It needs a start pose.</summary>
    Ekf,

    /// <summary>Markov localization on a grid of poses.</summary>
    Grid,

    /// <summary>Dead reckoning: the sensors are not used.</summary>
    Odometry,
}
