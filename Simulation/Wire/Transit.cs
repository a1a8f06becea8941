namespace MindstormsNav.Simulation;

/// <summary>Bytes on their way in one direction. They arrive in the order they were sent, and their buffers are used again.</summary>
internal sealed class Transit
{
    // More than this is lost, so that a client that floods a deaf brick cannot use up the memory.
    private const int Capacity = 10_000;

    private readonly Queue<Parcel> parcels = new();
    private readonly Stack<Parcel> spare = new();

    public int Count => parcels.Count;

    /// <summary>When the next parcel arrives; infinity if there is none.</summary>
    public double NextArrival => parcels.TryPeek(out Parcel? parcel) ? parcel.Arrival : double.PositiveInfinity;

    public double LastArrival { get; private set; }

    /// <summary>What is left of the next parcel.</summary>
    public ReadOnlySpan<byte> Next => parcels.Peek().Bytes.AsSpan(parcels.Peek().Unread);

    public int CountArrivedBy(double time)
    {
        int count = 0;
        foreach (Parcel parcel in parcels)
        {
            count += parcel.Arrival <= time ? 1 : 0;
        }

        return count;
    }

    public void Add(ReadOnlySpan<byte> bytes, double arrival)
    {
        if (Count == Capacity)
        {
            return;
        }

        Parcel parcel = spare.TryPop(out Parcel? used) ? used : new Parcel();
        parcel.Bytes = parcel.Bytes.Length >= bytes.Length ? parcel.Bytes : new byte[bytes.Length];
        bytes.CopyTo(parcel.Bytes);
        parcel.Unread = ..bytes.Length;
        parcel.Arrival = LastArrival = Math.Max(arrival, LastArrival);
        parcels.Enqueue(parcel);
    }

    /// <summary>Takes bytes off the front of the next parcel.</summary>
    public void Consume(int count)
    {
        Parcel parcel = parcels.Peek();
        parcel.Unread = (parcel.Unread.Start.Value + count)..parcel.Unread.End;
        if (Next.IsEmpty)
        {
            spare.Push(parcels.Dequeue());
        }
    }

    public void Clear()
    {
        parcels.Clear();
        LastArrival = 0;
    }

    private sealed class Parcel
    {
        public byte[] Bytes { get; set; } = new byte[128];

        public Range Unread { get; set; }

        public double Arrival { get; set; }
    }
}
