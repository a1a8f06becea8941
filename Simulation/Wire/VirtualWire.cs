using System.Buffers.Binary;
using MindstormsNav.Brick;

namespace MindstormsNav.Simulation;

/// <summary>What lies between a host and the firmware: delay, framing, the brick's buffers, and the faults of replies.</summary>
internal sealed class VirtualWire(BrickKind kind, LinkKind link, World world, VirtualBrick brick, FaultPlan faults, Dice dice)
{
    // Seconds that an NXT's reply waits for the radio to turn round. Only two can wait.
    private const double Turnaround = 0.015;

    private readonly Transit requests = new(), replies = new();
    private readonly byte[] unframed = new byte[2 + ushort.MaxValue], framed = new byte[2 + 1024];
    private (double Older, double Newer) radioFreeAt;
    private int unframedLength, orphans;
    private bool isOrphanRunning;
    private double sentAt = -1;

    /// <summary>Whether the present connection carries whole messages, as USB does, or a stream.</summary>
    public bool IsPacketBased { get; private set; }

    /// <summary>Whether a sound Bluetooth link hands over a reply in two parts now and then, as a real one may.</summary>
    public bool SplitsUnasked { get; set; } = true;

    /// <summary>Seconds that every round trip takes, as on a congested link; null for the link's usual delays.</summary>
    public double? SteadyRoundTrip { get; set; }

    public bool HasReply => replies.NextArrival <= world.Time && !faults.IsActive(FaultKind.Stall);

    private bool HasLengthPrefix => kind == BrickKind.Ev3 || !IsPacketBased;

    /// <summary>Starts a new connection. Requests of the last one still arrive, but their replies go to nobody.</summary>
    public void Open(bool packetBased)
    {
        replies.Clear();
        (IsPacketBased, unframedLength, orphans, isOrphanRunning) = (packetBased, 0, requests.Count, true);
    }

    /// <summary>Loses all that is on its way.</summary>
    public void Cut()
    {
        requests.Clear();
        Open(IsPacketBased);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        // What is sent at one moment travels together.
        double arrival = world.Time == sentAt ? requests.LastArrival : world.Time + Delay();
        sentAt = world.Time;
        if (!HasLengthPrefix)
        {
            requests.Add(bytes[..Math.Min(bytes.Length, 64)], arrival);
            return;
        }

        foreach (byte value in bytes)
        {
            unframed[unframedLength++] = value;
            if (unframedLength >= 2 && unframedLength == 2 + BinaryPrimitives.ReadUInt16LittleEndian(unframed))
            {
                requests.Add(unframed.AsSpan(2..unframedLength), arrival);
                unframedLength = 0;
                if (IsPacketBased)
                {
                    break;
                }
            }
        }

        // A report holds one frame, and the rest of it is padding.
        unframedLength = IsPacketBased ? 0 : unframedLength;
    }

    /// <summary>Gives the host what has arrived: one packet, or as much of a stream as fits.</summary>
    public int Receive(Span<byte> buffer)
    {
        int total = 0;
        while (HasReply && total < buffer.Length && (total == 0 || !IsPacketBased))
        {
            int count = Math.Min(replies.Next.Length, buffer.Length - total);
            replies.Next[..count].CopyTo(buffer[total..]);
            replies.Consume(IsPacketBased ? replies.Next.Length : count);
            total += count;
        }

        return total;
    }

    public void Step()
    {
        Answer(brick.Work());

        // An EV3 takes a request every 2 ms, and an NXT every 1 ms.
        for (int turns = kind == BrickKind.Nxt ? 2 : 1; turns > 0 && brick.IsListening && HasRequest(); turns--)
        {
            // An EV3 has one buffer for USB, so of the reports that came since it last looked, only the last is left.
            while (kind == BrickKind.Ev3 && IsPacketBased && requests.CountArrivedBy(world.Time) > 1)
            {
                TakeRequest();
            }

            brick.Accept(requests.Next, IsPacketBased);
            TakeRequest();
            Answer(brick.Work());
        }
    }

    private void TakeRequest()
    {
        requests.Consume(requests.Next.Length);
        (isOrphanRunning, orphans) = (orphans > 0, Math.Max(0, orphans - 1));
    }

    private bool HasRequest() => requests.NextArrival <= world.Time && !faults.IsActive(FaultKind.Stall);

    /// <summary>Seconds one way. With the brick's polling, two make the round trips that users of real bricks have logged.</summary>
    private double Delay() => SteadyRoundTrip / 2 ?? (kind, link) switch
    {
        (BrickKind.Ev3, LinkKind.Bluetooth) => Math.Clamp(0.0295 + dice.Gaussian(0.013), 0.005, 0.06),
        (BrickKind.Ev3, _) => Math.Min(0.0015 + dice.Exponential(0.0015), 0.008),
        (_, LinkKind.Bluetooth) => Math.Clamp(0.031 + dice.Gaussian(0.008), Turnaround, 0.06),
        _ => dice.Between(0.0005, 0.002),
    };

    private void Answer(ReadOnlySpan<byte> reply)
    {
        if (reply.IsEmpty || isOrphanRunning || faults.Strikes(FaultKind.LostReply))
        {
            return;
        }

        double arrival = world.Time + Delay();
        if (kind == BrickKind.Nxt && link == LinkKind.Bluetooth)
        {
            if (world.Time < radioFreeAt.Older)
            {
                return;
            }

            arrival = world.Time < radioFreeAt.Newer ? replies.LastArrival + World.Tick : arrival;
            radioFreeAt = (radioFreeAt.Newer, world.Time + Turnaround);
        }

        BinaryPrimitives.WriteUInt16LittleEndian(framed, (ushort)reply.Length);
        reply.CopyTo(framed.AsSpan(2));
        Deliver(framed.AsSpan((HasLengthPrefix ? 0 : 2)..(2 + reply.Length)), arrival);
    }

    private void Deliver(Span<byte> message, double arrival)
    {
        arrival += faults.Strikes(FaultKind.LateReply) ? dice.Between(0.3, 1.5) : 0;
        if (faults.Strikes(FaultKind.CorruptReply))
        {
            message[dice.Below(message.Length)] ^= (byte)(1 + dice.Below(255));
        }

        bool isSplitBadly = faults.Strikes(FaultKind.SplitReply);
        bool isSplit = !IsPacketBased && (isSplitBadly || (SplitsUnasked && link == LinkKind.Bluetooth && dice.Chance(0.05)));
        int cut = isSplit ? 1 + dice.Below(message.Length - 1) : 0;
        if (cut > 0)
        {
            replies.Add(message[..cut], arrival - World.Tick);
        }

        replies.Add(message[cut..], arrival + (cut > 0 && isSplitBadly ? dice.Between(0.005, 0.05) : 0));
        if (faults.Strikes(FaultKind.DuplicateReply))
        {
            replies.Add(message, arrival + World.Tick);
        }
    }
}
