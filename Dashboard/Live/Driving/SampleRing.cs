namespace MindstormsNav.Dashboard;

/// <summary>The latest samples of a run. One thread adds and any may read; neither ever waits for the other.</summary>
internal sealed class SampleRing(int capacity)
{
    /// <summary>Spare slots, so that the oldest samples are not overwritten while they are being read.</summary>
    private const int Slack = 256;

    private readonly Sample[] slots = new Sample[capacity + Slack];
    private long count;

    public void Add(Sample sample)
    {
        slots[count % slots.Length] = sample;
        Volatile.Write(ref count, count + 1);
    }

    /// <summary>The samples after the first <paramref name="seen"/>, as far as they are still kept.</summary>
    public Sample[] Since(ref long seen)
    {
        long end = Volatile.Read(ref count), first = Math.Max(seen, end - capacity);
        seen = end;
        return [.. Enumerable.Range(0, (int)(end - first)).Select(i => slots[(first + i) % slots.Length])];
    }
}
