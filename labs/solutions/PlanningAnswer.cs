using MindstormsNav.Labs;
using MindstormsNav.Navigation;

namespace Solutions;

internal sealed class PlanningAnswer : IPlanningLab
{
    public double[,] CostToGoal(bool[,] blocked, int goalX, int goalY)
    {
        int width = blocked.GetLength(0), height = blocked.GetLength(1);
        (int X, int Y)[] cells = [.. from x in Enumerable.Range(0, width) from y in Enumerable.Range(0, height) select (x, y)];
        var costs = new double[width, height];
        foreach ((int x, int y) in cells)
        {
            costs[x, y] = x == goalX && y == goalY ? 0 : double.PositiveInfinity;
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            foreach ((int x, int y) in cells.Where(cell => !blocked[cell.X, cell.Y]))
            {
                double best = BestStep(x, y);
                changed |= best < costs[x, y];
                costs[x, y] = best;
            }
        }

        return costs;

        // The cell is among its own neighbours, at no distance, so its cost never rises.
        double BestStep(int x, int y)
        {
            double best = double.PositiveInfinity;
            for (int i = Math.Max(0, x - 1); i <= Math.Min(width - 1, x + 1); i++)
            {
                for (int j = Math.Max(0, y - 1); j <= Math.Min(height - 1, y + 1); j++)
                {
                    best = Math.Min(best, costs[i, j] + double.Hypot(i - x, j - y));
                }
            }

            return best;
        }
    }

    public Decision Arbitrate(IReadOnlyList<IBehaviour> layers, Situation situation)
    {
        Decision[] decisions = [.. layers.Select(layer => layer.Decide(situation))];
        return decisions.FirstOrDefault(decision => decision.Verdict != Verdict.Pass, Decision.Pass);
    }
}
