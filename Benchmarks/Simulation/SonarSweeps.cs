using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Benchmarks;

/// <summary>Sweeps of a sonar at the five places of nxt-sonar-sweeps, recorded and simulated. Each has 72 readings, 5° apart.</summary>
internal static class SonarSweeps
{
    private const int Count = 72;

    /// <summary>For each team, its five sweeps one after another, in metres.</summary>
    public static double[][] Recorded(string folder) =>
        [.. RealSweep.ByTeam(folder).Select(team => team.SelectMany(Resample).ToArray())];

    public static double[] Simulated(int seed)
    {
        var probe = new SonarProbe(BuiltInMaps.Course, seed);
        return [.. Poses().Select(probe.Read)];
    }

    /// <summary>What a thin ray would read.</summary>
    public static double[] ThinRay() => [.. Poses().Select(pose => BuiltInMaps.Course.CastRay(pose, 2.55))];

    /// <summary>The share of directions in which two sets of sweeps are within 5 cm, or both have no echo.</summary>
    public static double Agreement(double[] a, double[] b) => a.Zip(b).Average(pair => Same(pair.First, pair.Second, 0.05) ? 1.0 : 0);

    public static double NoEchoShare(double[] sweeps) => sweeps.Average(range => double.IsFinite(range) ? 0.0 : 1);

    /// <summary>The share of readings under 23 cm, which is nearer than any wall is.</summary>
    public static double FalseShare(double[] sweeps) => sweeps.Average(range => range < 0.23 ? 1.0 : 0);

    /// <summary>The share of echoes beyond 50 cm that are within 2 cm of the one before: high for a staircase.</summary>
    public static double FlatShare(double[] sweeps) =>
        sweeps.Zip(sweeps.Skip(1)).Where(pair => pair.Second is > 0.5 and < 2.55)
            .Average(pair => Same(pair.First, pair.Second, 0.0201) ? 1.0 : 0);

    private static bool Same(double a, double b, double within) => a == b || Math.Abs(a - b) <= within;

    private static IEnumerable<Pose> Poses() =>
        RealSweep.Places.SelectMany(place => Enumerable.Range(0, Count).Select(i => new Pose(place.X, place.Y, Math.Tau * i / Count)));

    private static IEnumerable<double> Resample(RealSweep sweep) => Enumerable.Range(0, Count).Select(i => sweep.RangeTowards(5 * i));
}
