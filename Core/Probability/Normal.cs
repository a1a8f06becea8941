namespace MindstormsNav.Core;

/// <summary>The normal distribution about zero. Its parameter is always a standard deviation, never a variance.</summary>
public static class Normal
{
    /// <summary>The density at <paramref name="x"/>.</summary>
    public static double Density(double x, double deviation) => Math.Exp(LogDensity(x, deviation));

    /// <summary>The density's logarithm, which stays finite far out in the tails.</summary>
    public static double LogDensity(double x, double deviation) =>
        -0.5 * (x * x / (deviation * deviation) + Math.Log(Math.Tau * deviation * deviation));

    /// <summary>The chance of a value below <paramref name="x"/>, good to 1e-7 (Abramowitz and Stegun, 26.2.17).</summary>
    public static double Cumulative(double x, double deviation)
    {
        double z = Math.Abs(x) / deviation, t = 1 / (1 + 0.2316419 * z);
        double series = t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        double tail = Math.Exp(-0.5 * z * z) / Math.Sqrt(Math.Tau) * series;
        return x < 0 ? tail : 1 - tail;
    }

    /// <summary>Draws a value, by the Box-Muller method.</summary>
    public static double Sample(double deviation, Random random) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
