using MindstormsNav.Navigation;

namespace MindstormsNav.Labs;

/// <summary>Lab 9: planning and subsumption.</summary>
public interface IPlanningLab
{
    /// <summary>
    /// For each cell [x, y], the length in cells of the shortest way to the goal, by steps to any of the eight neighbours that is
    /// not blocked. It is infinity for a cell that is blocked or has no way.
    /// </summary>
    double[,] CostToGoal(bool[,] blocked, int goalX, int goalY);

    /// <summary>Lets every layer see the situation, and returns the decision of the first that does not pass; or else a pass.</summary>
    /// <param name="layers">The behaviours, the most urgent first.</param>
    /// <param name="situation">This cycle's situation.</param>
    Decision Arbitrate(IReadOnlyList<IBehaviour> layers, Situation situation);
}
