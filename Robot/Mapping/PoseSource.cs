namespace MindstormsNav;

/// <summary>Where the poses of a log's readings come from, when a map is built.</summary>
public enum PoseSource
{
    /// <summary>The <c>true_*</c> columns.</summary>
    Truth,

    /// <summary>The <c>est_*</c> columns: what the robot believed.</summary>
    Estimate,

    /// <summary>Odometry, corrected by matching each scan, or each full turn of a sonar, with the earlier ones.</summary>
    Matched,

    /// <summary>Odometry alone.</summary>
    Odometry,
}
