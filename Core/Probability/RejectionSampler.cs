namespace MindstormsNav.Core;

/// <summary>Draws from any density on an interval, by throwing points at its graph until one lands beneath it.</summary>
public static class RejectionSampler
{
    private const int MaxTries = 1_000_000;

    /// <summary>Draws a value between two bounds. <paramref name="peak"/> must be at least the density's largest value there.</summary>
    /// <exception cref="ArgumentException">The density is zero, or tiny beside the peak, on the whole interval.</exception>
    public static double Sample(Func<double, double> density, double from, double to, double peak, Random random)
    {
        Require.Positive(to - from);
        Require.Positive(peak);
        for (int i = 0; i < MaxTries; i++)
        {
            double x = from + (to - from) * random.NextDouble();
            if (peak * random.NextDouble() < density(x))
            {
                return x;
            }
        }

        throw new ArgumentException("No point landed beneath the density. Check the interval and the peak.", nameof(density));
    }
}
