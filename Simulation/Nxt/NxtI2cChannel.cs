namespace MindstormsNav.Simulation;

/// <summary>The slow I2C bus of one NXT port, and the registers of the ultrasonic sensor on it.</summary>
internal sealed class NxtI2cChannel(World world, NxtSensorPort port, Dice dice)
{
    public const int RecordSize = 19, RingSize = 16;
    private const byte Address = 0x02, Command = 0x41, Distance = 0x42, SinglePing = 1, Continuous = 2, Reset = 4;

    // Seconds: the sensor's small processor does not answer so soon after a transfer; and four attempts take this long to fail.
    private const double Rest = 0.005, FourAttempts = 0.03;

    private readonly byte[] ring = new byte[RingSize], sent = new byte[RingSize];
    private int sentCount, expected, writeAt, readAt;
    private byte command = Continuous, lastDistance = 255;
    private double endsAt = double.NegativeInfinity;
    private bool isTransferring, hasFailed;

    public NxtAnswer Status => !port.IsI2c || !port.IsValid ? NxtAnswer.ChannelNotReady
        : isTransferring ? NxtAnswer.Pending
        : hasFailed ? NxtAnswer.BusError
        : NxtAnswer.Ok;

    /// <summary>Bytes that have come and have not been read.</summary>
    public int Unread => (writeAt - readAt + RingSize) % RingSize;

    // Its version, maker, name and unit, from register 0 on.
    private static ReadOnlySpan<byte> Identity => "V1.0\0\0\0\0LEGO\0\0\0\0Sonar\0\0\0"u8;

    private VirtualUltrasonic? Sonar => port.Sensor is VirtualUltrasonic { HasBusError: false } sonar ? sonar : null;

    /// <summary>Starts a transfer. This is also what clears a bus error.</summary>
    public NxtAnswer Write(ReadOnlySpan<byte> bytes, int replyLength)
    {
        if (Status is NxtAnswer.ChannelNotReady or NxtAnswer.Pending)
        {
            return NxtAnswer.ChannelNotReady;
        }

        bytes.CopyTo(sent);
        (sentCount, expected, isTransferring) = (bytes.Length, replyLength, true);
        hasFailed = Sonar is null || bytes is not [Address, _, ..] || world.Time < endsAt + Rest;
        endsAt = world.Time + (hasFailed ? FourAttempts : dice.Between(0.004, 0.008) + 0.001 * replyLength);
        return NxtAnswer.Ok;
    }

    /// <summary>Moves the unread bytes out of the ring, and gives their number.</summary>
    public int Read(Span<byte> bytes)
    {
        int count = Status == NxtAnswer.Ok ? Unread : 0;
        for (int i = 0; i < count; i++, readAt = (readAt + 1) % RingSize)
        {
            bytes[i] = ring[readAt];
        }

        return count;
    }

    /// <summary>Writes its record of the low-speed IO map, and gives the channel's state.</summary>
    public byte GetRecord(Span<byte> record)
    {
        ring.CopyTo(record);
        (record[16], record[17], record[18]) = ((byte)writeAt, (byte)readAt, (byte)expected);
        return isTransferring ? (byte)3 : hasFailed ? (byte)4 : (byte)0;
    }

    public void Step()
    {
        if (!isTransferring || world.Time < endsAt)
        {
            return;
        }

        (isTransferring, hasFailed) = (false, hasFailed || Sonar is null);
        if (hasFailed)
        {
            return;
        }

        bool isCommand = sentCount > 2 && sent[1] == Command;
        command = !isCommand ? command : sent[2] == Reset ? Continuous : sent[2];
        if (command == Continuous || (isCommand && command == SinglePing))
        {
            // The transmitter runs on the 9 V line.
            lastDistance = port.HasNineVolts ? (byte)Math.Round(Sonar!.Centimetres()) : (byte)255;
        }

        for (int i = 0; i < expected; i++, writeAt = (writeAt + 1) % RingSize)
        {
            ring[writeAt] = Register(sent[1] + i);
        }
    }

    private byte Register(int number) => number switch
    {
        Command => command,
        Distance => lastDistance,
        > Distance => 255,
        _ => number < Identity.Length ? Identity[number] : (byte)0,
    };
}
