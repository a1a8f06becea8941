namespace MindstormsNav.Core;

/// <summary>The triangular distribution about zero, by its standard deviation. It is zero beyond √6 deviations.</summary>
public static class Triangular
{
    /// <summary>The density at <paramref name="x"/>.</summary>
    public static double Density(double x, double deviation)
    {
        double reach = Math.Sqrt(6) * deviation;
        return Math.Max(0, (reach - Math.Abs(x)) / (reach * reach));
    }

    /// <summary>Draws a value, as the difference of two uniform ones.</summary>
    public static double Sample(double deviation, Random random) => Math.Sqrt(6) * deviation * (random.NextDouble() - random.NextDouble());
}
