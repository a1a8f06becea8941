namespace MindstormsNav.Brick;

/// <summary>Sends telegrams to an NXT. Over Bluetooth they go in bursts, since each turn of the radio costs about 60 ms.</summary>
internal sealed class NxtLine(Channel channel)
{
    private readonly byte[] burst = new byte[512];
    private int length;

    public Channel Channel => channel;

    /// <summary>Whether a reply went missing, so that the next to arrive may belong to an earlier request.</summary>
    public bool OutOfStep { get; private set; }

    /// <summary>Starts a burst.</summary>
    public void Begin()
    {
        length = 0;
        channel.BeginRequest();
    }

    public void Add(NxtTelegram telegram)
    {
        length += telegram.WriteTo(burst.AsSpan(length), withLength: !channel.Link.IsPacketBased);
        if (channel.Link.IsPacketBased)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (length > 0)
        {
            channel.Link.Send(burst.AsSpan(0, length));
            length = 0;
        }
    }

    /// <summary>Waits for the reply to the next request of the burst. It is empty if none came in time.</summary>
    public ReadOnlySpan<byte> Receive(NxtTelegram request)
    {
        Flush();
        do
        {
            ReadOnlySpan<byte> reply = NxtReply.Take(channel, request);
            if (!reply.IsEmpty)
            {
                channel.Answered();
                return reply;
            }
        }
        while (channel.ReceiveMore());

        OutOfStep = true;
        return default;
    }

    /// <summary>
    /// Ends the burst with a keep-alive and waits for its reply. Replies come in order, so all late ones are then out of the way.
    /// </summary>
    public bool CatchUp()
    {
        Add(NxtTelegram.KeepAlive);
        OutOfStep = Receive(NxtTelegram.KeepAlive).IsEmpty;
        return !OutOfStep;
    }

    /// <summary>One request on its own. The reply is empty if no attempt got one.</summary>
    public ReadOnlySpan<byte> Ask(NxtTelegram request, int attempts = 3)
    {
        ReadOnlySpan<byte> reply = default;
        for (int attempt = 0; attempt < attempts && reply.IsEmpty; attempt++)
        {
            Begin();
            Add(request);
            reply = Receive(request);
        }

        return reply;
    }

    /// <summary>How many replies one burst may ask for. The radio chip holds two and drops a third; USB takes one at a time.</summary>
    public int MeasureDepth()
    {
        for (int attempt = 0; attempt < 2 && !channel.Link.IsPacketBased; attempt++)
        {
            Begin();
            Add(NxtTelegram.Battery);
            Add(NxtTelegram.KeepAlive);
            if (!Receive(NxtTelegram.Battery).IsEmpty && !Receive(NxtTelegram.KeepAlive).IsEmpty)
            {
                return 2;
            }
        }

        return 1;
    }
}
