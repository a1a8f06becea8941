namespace MindstormsNav.Navigation;

/// <summary>What a behaviour makes of a cycle.</summary>
public enum Verdict
{
    /// <summary>It has nothing to say. A behaviour of lower priority may drive; with none, the robot stands.</summary>
    Pass,

    /// <summary>Drive the twist.</summary>
    Drive,

    /// <summary>The task is achieved.</summary>
    Done,

    /// <summary>The task cannot be achieved.</summary>
    Failed,
}
