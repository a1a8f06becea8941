using MindstormsNav.Navigation;

namespace MindstormsNav.Benchmarks;

/// <summary>Value iteration on a 600 by 600 grid: a full solve, and the repair after a box is put down.</summary>
internal sealed class PlanBenchmark : IBenchmark
{
    private const int Size = 600;

    public string Name => "plan";

    public string Usage => "[GRIDS]  the time to solve a 600 x 600 grid, and the work to repair it";

    public void Run(string[] args)
    {
        (double Milliseconds, double Repair)[] runs = [.. Enumerable.Range(1, Trials.Count(args, 21)).Select(Solve)];
        Console.WriteLine($"Full solve: median {Trials.Median(runs.Select(run => run.Milliseconds)):0} ms of processor time");
        Console.WriteLine($"Repair, as a share of a full solve's updates: median {Trials.Median(runs.Select(run => run.Repair)):P1}, "
            + $"worst {runs.Max(run => run.Repair):P1}");
    }

    private static (double, double) Solve(int seed)
    {
        var random = new Random(seed);
        float[] costs = [.. Enumerable.Range(0, Size * Size).Select(_ => 1 + random.NextSingle())];
        int[] PutBox()
        {
            (int x, int y) = (random.Next(1, Size - 10), random.Next(1, Size - 10));
            int[] cells = [.. Enumerable.Range(0, 100).Select(i => (y + i / 10) * Size + x + i % 10)];
            Array.ForEach(cells, cell => costs[cell] = float.PositiveInfinity);
            return cells;
        }

        for (int box = 0; box < 300; box++)
        {
            PutBox();
        }

        TimeSpan before = Environment.CpuUsage.TotalTime;
        var field = new ValueField(Size, costs, goal: 0);
        field.Iterate();
        (TimeSpan took, long full) = (Environment.CpuUsage.TotalTime - before, field.Updates);
        field.Repair(PutBox());
        field.Iterate();
        return (took.TotalMilliseconds, (field.Updates - full) / (double)full);
    }
}
