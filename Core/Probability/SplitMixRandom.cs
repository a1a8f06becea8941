namespace MindstormsNav.Core;

/// <summary>
/// A fast generator (SplitMix64) that can be seeded again without allocating, and whose nearby seeds give unrelated numbers.
/// </summary>
internal sealed class SplitMixRandom(long seed) : Random(0)
{
    private ulong state = (ulong)seed;

    public void Reseed(long seed) => state = (ulong)seed;

    public override long NextInt64()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)((bits ^ (bits >> 31)) >> 1);
    }

    public override double NextDouble() => Sample();

    public override int Next() => (int)(Sample() * int.MaxValue);

    // Random's other methods all draw from this one.
    protected override double Sample() => (NextInt64() >> 10) * (1.0 / (1L << 53));
}
