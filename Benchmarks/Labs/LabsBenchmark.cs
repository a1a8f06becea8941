using MindstormsNav.Labs;

namespace MindstormsNav.Benchmarks;

/// <summary>A check must not fail a right answer by bad luck, whichever seed a teacher picks.</summary>
internal sealed class LabsBenchmark : IBenchmark
{
    public string Name => "labs";

    public string Usage => "[SEEDS] [LAB...]: how often each reference solution passes its checks, and each failure";

    /// <summary>The reference solution of a lab.</summary>
    public static object Solution(Lab lab) =>
        Activator.CreateInstance(typeof(LabsBenchmark).Assembly.GetTypes().Single(lab.Contract.IsAssignableFrom))!;

    public void Run(string[] args)
    {
        int seeds = Trials.Count(args, 100);
        foreach (Lab lab in Lab.All.Where(lab => args.Contains(lab.Name) || !Lab.All.Any(other => args.Contains(other.Name))))
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Mark[][] failures = Trials.Run(seeds, seed => lab.Examine(Solution(lab), seed).Sit().Where(mark => !mark.Passed).ToArray());
            double seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds / seeds;
            int passes = failures.Count(marks => marks.Length == 0);
            Console.WriteLine($"{lab.Name}: passes on {passes} of {seeds} seeds, in {seconds:0.00} processor seconds each");
            foreach ((int index, Mark[] marks) in failures.Index().Where(trial => trial.Item.Length > 0))
            {
                Console.WriteLine($"  seed {index + 1}: {marks[0].Name}: {marks[0].Detail}");
            }
        }
    }
}
