namespace MindstormsNav.Localization;

/// <summary>The motion models.</summary>
public enum MotionKind
{
    /// <summary>The odometry model, or the velocity model for a log that has only commands.</summary>
    Odometry,

    /// <summary>The velocity model.</summary>
    Velocity,
}
