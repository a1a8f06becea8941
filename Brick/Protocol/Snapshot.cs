namespace MindstormsNav.Brick;

/// <summary>What one exchange read, in the brick's own units. It is filled again each cycle, to spare the garbage collector.</summary>
internal sealed class Snapshot
{
    public const int ValuesPerPort = 8;

    private readonly float[] values = new float[4 * ValuesPerPort];

    /// <summary>The brick's clock, which wraps every 71.6 minutes; null if it was not read.</summary>
    public uint? Microseconds { get; set; }

    /// <summary>The host's timestamp before the counts were asked for.</summary>
    public long AskedAt { get; set; }

    /// <summary>The host's timestamp after they came.</summary>
    public long AnsweredAt { get; set; }

    /// <summary>Degrees turned, by motor port.</summary>
    public int[] Counts { get; } = new int[4];

    /// <summary>Whether each motor is being held where it is, by port.</summary>
    public bool[] Holding { get; } = new bool[4];

    /// <summary>A sensor port's values; NaN where there is none.</summary>
    public Span<float> Values(int port) => values.AsSpan(port * ValuesPerPort, ValuesPerPort);
}
