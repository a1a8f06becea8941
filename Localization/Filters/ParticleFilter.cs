using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Localization;

/// <summary>Monte Carlo localization (Probabilistic Robotics, 8.3): move, weigh, estimate, and perhaps resample.</summary>
internal sealed class ParticleFilter : IPoseFilter
{
    private const double KldError = 0.005;

    /// <summary>
    /// After a long step, or a sharp scan, few particles may be left that count. The set grows until about this many are.
    /// </summary>
    private const double LeastEffective = 200;

    // On recovery this share of the particles is kept, this share is scattered near them, and the rest go anywhere.
    private const double KeptShare = 0.02, NearbyShare = 0.08;

    private readonly ParticleSet set = new();
    private readonly IMotionModel motion;
    private readonly ChunkRunner runner;
    private readonly Weigher weigher;
    private readonly SystematicResampler resampler;
    private readonly Clusterer clusterer;
    private readonly FloorSampler floor;
    private readonly SplitMixRandom random;
    private readonly SplitMixRandom[] chunkRandoms;
    private readonly Action<int> moveChunk;
    private readonly int fewest, most;
    private (IMotionModel Model, OdometryStep Step, long Seed) move;

    public ParticleFilter(IMotionModel motion, Map map, LocalizerOptions options, int seed, int threads)
    {
        (this.motion, fewest, most) = (motion, options.Particles, Math.Max(options.Particles, options.MaxParticles));
        (runner, random, floor, moveChunk) = (new ChunkRunner(threads), new SplitMixRandom(seed), new FloorSampler(map), MoveChunk);
        (weigher, clusterer) = (new Weigher(set, runner), new Clusterer(set, runner, map.Bounds));
        resampler = new SystematicResampler(set, weigher, runner);
        chunkRandoms = [.. Enumerable.Range(0, most / ParticleSet.ChunkSize + 1).Select(_ => new SplitMixRandom(0))];
        move = (motion, default, 0);
        set.Reserve(most);
        resampler.Reserve(most);
        clusterer.Reserve(most);
    }

    /// <summary>Resampling loses variety, so it waits until the effective sample size falls below this share of the count.</summary>
    public double ResampleBelow { get; init; } = 0.5;

    public Belief Belief { get; private set; }

    public IReadOnlyList<Hypothesis> Hypotheses => clusterer.Hypotheses;

    public ParticleSet Particles => set;

    public void Reset(Pose? start, PoseCovariance spread)
    {
        set.Resize(start is null ? most : fewest);
        for (int i = 0; i < set.Count; i++)
        {
            set.Set(i, start is Pose pose ? Near(pose, Math.Sqrt(spread.XX), spread.HeadingDeviation) : floor.Sample(random));
        }

        weigher.MarkEqual();
        Estimate();
    }

    public void Move(OdometryStep step) => Move(motion, step);

    public double Sense(Evidence evidence)
    {
        double fit = weigher.Weigh(evidence);
        Estimate();
        double survivable = Math.Min(set.Count * LeastEffective / weigher.EffectiveSize, 4.0 * fewest);
        int wanted = (int)Math.Clamp(Math.Max(KldSampling.Particles(clusterer.OccupiedBins, KldError), survivable), fewest, most);
        if (weigher.EffectiveSize < ResampleBelow * set.Count || wanted < set.Count / 4)
        {
            // Shrinking by halves gives a weak but true hypothesis time to show itself.
            resampler.Resample(Math.Max(wanted, set.Count / 2), random.NextDouble());
            if (clusterer.OccupiedBins > 1 && Belief.Share < 0.9)
            {
                Move(Roughening.Instance, new OdometryStep(0, clusterer.BinSize / 10, 0));
            }
        }

        return fit;
    }

    public void Recover()
    {
        Pose best = Belief.Pose;
        int kept = Math.Max(1, (int)(KeptShare * most));
        weigher.Weigh(null);
        resampler.Resample(kept, random.NextDouble());
        set.Resize(most);
        for (int i = kept; i < most; i++)
        {
            set.Set(i, i < kept + NearbyShare * most ? Near(best, 1.5 * clusterer.BinSize, Angles.FromDegrees(15)) : floor.Sample(random));
        }

        weigher.MarkEqual();
        Estimate();
    }

    private void Estimate() => Belief = clusterer.Estimate(weigher.Total) with { EffectiveSampleSize = weigher.EffectiveSize };

    private Pose Near(Pose pose, double metres, double radians) =>
        new(pose.X + Normal.Sample(metres, random), pose.Y + Normal.Sample(metres, random), pose.Theta + Normal.Sample(radians, random));

    private void Move(IMotionModel model, OdometryStep step)
    {
        move = (model, step, random.NextInt64());
        runner.Run(set.Chunks, moveChunk);
    }

    private void MoveChunk(int chunk)
    {
        chunkRandoms[chunk].Reseed(move.Seed + chunk);
        move.Model.SampleAll(set.PosesOf(chunk), move.Step, chunkRandoms[chunk]);
    }
}
