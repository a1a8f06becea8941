using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Localization;

/// <summary>
/// Notices when the belief explains the readings worse than "the robot could be anywhere" does. The log ratio of the two is
/// added up and never allowed below zero (Page's CUSUM test), so a few odd readings are forgotten and a kidnapping is not.
/// </summary>
internal sealed class LostDetector
{
    private const int Probes = 256;

    // The alarm comes early, so that a kidnapped robot stops before it hits anything. A search gets longer to prove itself.
    private const double Alarm = 3.5, AlarmWhileLost = 10, MostPerUpdate = 3;

    // To count as found, one hypothesis must hold this share while the robot moves this many independent readings further.
    private const double FoundShare = 0.95, Confirmation = 8;

    // Once found, rivals must take this much before the robot is lost again.
    private const double AmbiguousShare = 0.3;

    private readonly ParticleSet anywhere = new();
    private readonly Weigher weigher;
    private double suspicion, doubtedAt;

    public LostDetector(Map map)
    {
        var floor = new FloorSampler(map);
        var random = new SplitMixRandom(0);
        anywhere.Resize(Probes);
        for (int i = 0; i < Probes; i++)
        {
            anywhere.Set(i, floor.Sample(random));
        }

        weigher = new Weigher(anywhere, new ChunkRunner(1));
    }

    public bool Lost { get; private set; }

    public void Reset(bool lost, double progress) => (Lost, suspicion, doubtedAt) = (lost, 0, progress);

    /// <summary>Takes one update's outcome, and returns whether the readings have stopped fitting.</summary>
    public bool Observe(Evidence evidence, double fit, Belief belief, double progress)
    {
        anywhere.LogWeights.Clear();
        weigher.MarkEqual();
        double ratio = weigher.Weigh(evidence) - fit;
        suspicion = Math.Max(0, suspicion + (double.IsNaN(ratio) ? 0 : Math.Clamp(ratio, -MostPerUpdate, MostPerUpdate)));
        if (suspicion > (Lost ? AlarmWhileLost : Alarm))
        {
            Reset(lost: true, progress);
            return true;
        }

        if (belief.Share < (Lost ? FoundShare : AmbiguousShare) || (Lost && suspicion > Alarm / 2))
        {
            (Lost, doubtedAt) = (true, progress);
        }

        Lost &= progress - doubtedAt < Confirmation;
        return false;
    }
}
