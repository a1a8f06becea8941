namespace MindstormsNav.Tests;

internal static class Stats
{
    public static double Variance(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Variance(values);

    /// <summary>The integral of a function, by the midpoint rule.</summary>
    public static double Integrate(Func<double, double> function, double from, double to, int steps = 20_000) =>
        Enumerable.Range(0, steps).Sum(i => function(from + (i + 0.5) * (to - from) / steps)) * (to - from) / steps;
}
