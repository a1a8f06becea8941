using MindstormsNav.Core;

namespace MindstormsNav.Dashboard;

/// <summary>How a log is played. What is null is taken from the log.</summary>
internal sealed record PlayOptions
{
    public Pose? Start { get; init; }

    public bool Global { get; init; }

    public int? Seed { get; init; }

    /// <summary>Whether to run the filter even if the log has the robot's own estimates.</summary>
    public bool Replay { get; init; }

    /// <summary>How many particles to keep in each frame.</summary>
    public int Particles { get; init; }
}
