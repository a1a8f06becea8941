using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Localization;

/// <summary>Multiplies a set's weights by the likelihood of some evidence, and normalises them.</summary>
internal sealed class Weigher
{
    private readonly ParticleSet set;
    private readonly ChunkRunner runner;
    private readonly Action<int> weighChunk, normaliseChunk;
    private readonly PerChunk<float> peaks = new();
    private readonly PerChunk<(double Sum, double Squares)> sums = new();
    private Evidence? evidence;
    private float peak;

    public Weigher(ParticleSet set, ChunkRunner runner) =>
        (this.set, this.runner, weighChunk, normaliseChunk) = (set, runner, WeighChunk, NormaliseChunk);

    /// <summary>The sum of the weights.</summary>
    public double Total { get; private set; }

    /// <summary>How many equal particles the set is worth: (Σw)² / Σw².</summary>
    public double EffectiveSize { get; private set; }

    public double ChunkTotal(int chunk) => sums[chunk].Sum;

    /// <summary>Notes that all the weights are now 1, as after resampling.</summary>
    public void MarkEqual() => Total = EffectiveSize = set.Count;

    /// <summary>
    /// Returns the log of the evidence's mean likelihood. If that rules out every particle, it returns negative infinity and
    /// leaves the weights as they were. With no evidence it only normalises.
    /// </summary>
    public double Weigh(Evidence? evidence)
    {
        double before = Total;
        this.evidence = evidence;
        set.GatherPadding();
        peaks.Reserve(set.Chunks);
        sums.Reserve(set.Chunks);
        runner.Run(set.Chunks, weighChunk);
        peak = float.NegativeInfinity;
        for (int chunk = 0; chunk < set.Chunks; chunk++)
        {
            peak = Math.Max(peak, peaks[chunk]);
        }

        bool vanished = float.IsNegativeInfinity(peak);
        if (vanished)
        {
            peak = 0;
            for (int i = 0; i < set.Count; i++)
            {
                set.LogWeights[i] = MathF.Log(set.Weights[i]);
            }
        }

        runner.Run(set.Chunks, normaliseChunk);
        (double total, double squares) = (0, 0);
        for (int chunk = 0; chunk < set.Chunks; chunk++)
        {
            (total, squares) = (total + sums[chunk].Sum, squares + sums[chunk].Squares);
        }

        (Total, EffectiveSize) = (total, total * total / squares);
        return vanished ? double.NegativeInfinity : peak + Math.Log(total / before);
    }

    [MethodImpl(Hot)]
    private void WeighChunk(int chunk)
    {
        Span<float> logWeights = set.LogWeights[set.Chunk(chunk)];
        evidence?.AddLogLikelihoods(set.PosesOf(chunk), logWeights);
        Vector<float> highest = All(double.NegativeInfinity);
        foreach (ref Vector<float> lanes in Poses.Lanes(logWeights))
        {
            // A student's model may give NaN or +∞. Neither passes this comparison, and both rule the particle out.
            lanes = Vector.ConditionalSelect(Vector.LessThan(lanes, All(float.MaxValue)), lanes, All(double.NegativeInfinity));
            highest = Vector.MaxNative(highest, lanes);
        }

        peaks[chunk] = Largest(highest);
    }

    [MethodImpl(Hot)]
    private void NormaliseChunk(int chunk)
    {
        Span<Vector<float>> logs = Poses.Lanes(set.LogWeights[set.Chunk(chunk)]), weights = Poses.Lanes(set.Weights[set.Chunk(chunk)]);
        Vector<float> sum = All(0), squares = All(0), top = new(peak);
        for (int i = 0; i < logs.Length; i++)
        {
            // Below e^-30 a weight counts for nothing, and its products would be slow denormal numbers.
            logs[i] -= top;
            Vector<float> weight = weights[i] = Where(Vector.GreaterThan(logs[i], All(-30)), Exp(logs[i]));
            (sum, squares) = (sum + weight, Fma(weight, weight, squares));
        }

        sums[chunk] = (Vector.Sum(sum), Vector.Sum(squares));
    }
}
