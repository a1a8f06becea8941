using MindstormsNav.Labs;
using MindstormsNav.Navigation;

namespace MyLab;

// README.md has the theory. Lengths are metres, and angles are radians, counter-clockwise.
internal sealed class PlanningAnswer : IPlanningLab
{
    // Value iteration. For each cell [x, y], the length in cells of the shortest way to the goal through free neighbours,
    // diagonal ones included; double.PositiveInfinity if there is none. The grid is blocked.GetLength(0) by GetLength(1).
    public double[,] CostToGoal(bool[,] blocked, int goalX, int goalY)
    {
        throw new NotImplementedException();
    }

    // Subsumption. Call Decide(situation) once on every layer; the most urgent comes first.
    // Return the first decision whose Verdict is not Verdict.Pass, or else Decision.Pass.
    public Decision Arbitrate(IReadOnlyList<IBehaviour> layers, Situation situation)
    {
        throw new NotImplementedException();
    }
}
