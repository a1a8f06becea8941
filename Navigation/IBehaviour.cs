using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>Decides, once a cycle, what the robot does next.</summary>
public interface IBehaviour
{
    /// <summary>Its name in the log.</summary>
    string Name => GetType().Name;

    /// <summary>The path that it means to drive, for whoever watches.</summary>
    IReadOnlyList<Point> Path => [];

    /// <summary>Answers one cycle's situation.</summary>
    Decision Decide(Situation situation);
}
