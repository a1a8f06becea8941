using System.Buffers.Binary;
using System.Text;

namespace MindstormsNav.Brick;

/// <summary>An EV3, through direct commands: one in flight at a time, and each with a reply.</summary>
internal sealed class Ev3Brick(Channel channel) : IBrick
{
    private const int FirstMotorInput = 16;
    private const double LongestModeChange = 1.3;

    private readonly Ev3Command command = new();
    private readonly Ev3Motor[] motors = [.. Enumerable.Range(0, 4).Select(port => new Ev3Motor(port, channel.Clock))];
    private Wiring wiring = Wiring.None;
    private ushort counter;

    public string? ReadFirmware() => Text(Ask(command.Clear().ReadFirmware(), attempts: 2));

    public string? ReadName() => Text(Ask(command.Clear().ReadName(), attempts: 2));

    public double? ReadBattery() =>
        Ask(command.Clear().ReadBattery(), attempts: 2) is byte[] reply && BinaryPrimitives.ReadSingleLittleEndian(reply) is > 0 and < 20
            ? Math.Round(BinaryPrimitives.ReadSingleLittleEndian(reply), 3)
            : null;

    public Ports ReadPorts(Wiring expected) => new(ReadTypes(FirstMotorInput), ReadTypes(0));

    public void SetUp(Wiring wiring)
    {
        // No harm if one of these is lost: every read names the mode too, and gives no value until the sensor has it.
        foreach (SensorInput input in wiring.Inputs.Except(this.wiring.Inputs))
        {
            Send(command.Clear().AwaitSensor(input.Port, ModeNumber(input.Mode)), out _, LongestModeChange);
        }

        this.wiring = wiring;
    }

    public void SwitchSensors(Wiring wiring) => this.wiring = wiring;

    public bool TryExchange(ReadOnlySpan<MotorOrder> orders, Snapshot snapshot)
    {
        command.Clear();
        for (int i = 0; i < orders.Length; i++)
        {
            motors[wiring.Motors[i]].Order(command, orders[i]);
        }

        // Four moving motors are too much for a 64-byte report, so their orders go ahead alone.
        if (command.Length + 2 + 4 * orders.Length > channel.Link.MaxMessage && !SendAhead())
        {
            return false;
        }

        command.ReadClock();
        foreach (int port in wiring.Motors)
        {
            command.ReadCount(port);
        }

        ReadOnlySpan<SensorInput> inputs = wiring.Inputs;
        int taken = AddReads(inputs);
        snapshot.AskedAt = channel.Clock.GetTimestamp();
        if (!SendOrders(out ReadOnlySpan<byte> reply))
        {
            return false;
        }

        (snapshot.AnsweredAt, snapshot.Microseconds) = (channel.Clock.GetTimestamp(), (uint)Next(ref reply));
        foreach (int port in wiring.Motors)
        {
            (snapshot.Counts[port], snapshot.Holding[port]) = (Next(ref reply), motors[port].IsHolding);
        }

        Store(inputs[..taken], reply, snapshot);
        return TryReadRest(inputs[taken..], snapshot);
    }

    public bool TryStop(bool brake)
    {
        command.Clear();
        foreach (int port in wiring.Motors)
        {
            motors[port].Order(command, new MotorOrder(brake ? 0 : null));
        }

        return SendOrders(out _);
    }

    public void PlayTone(int volume, int hertz, int milliseconds) => Send(command.Clear().PlayTone(volume, hertz, milliseconds), out _);

    public void SetLed(LedPattern pattern) => Send(command.Clear().SetLed(pattern), out _);

    private static int ModeNumber(SensorMode mode) => mode switch
    {
        SensorMode.Seek => 1,
        SensorMode.Colour => 2,
        _ => 0,
    };

    private static string? Text(byte[]? reply) =>
        reply is null || reply[0] == 0 ? null : Encoding.ASCII.GetString(reply).Split('\0')[0].Trim();

    private static int Next(ref ReadOnlySpan<byte> reply)
    {
        int value = BinaryPrimitives.ReadInt32LittleEndian(reply);
        reply = reply[4..];
        return value;
    }

    private static void Store(ReadOnlySpan<SensorInput> inputs, ReadOnlySpan<byte> reply, Snapshot snapshot)
    {
        foreach (SensorInput input in inputs)
        {
            Span<float> values = snapshot.Values(input.Port);
            if (input.Mode != SensorMode.Seek)
            {
                values[0] = BitConverter.Int32BitsToSingle(Next(ref reply));
                continue;
            }

            foreach (ref float value in values)
            {
                int raw = Next(ref reply);
                value = raw == int.MinValue ? float.NaN : raw;
            }
        }
    }

    /// <summary>Adds as many reads as fit in one message, and says how many. Only full-speed USB ever needs a second.</summary>
    private int AddReads(ReadOnlySpan<SensorInput> inputs)
    {
        const int LongestRead = 7, LongestSeek = 23;
        int taken = 0;
        foreach ((int port, SensorMode mode) in inputs)
        {
            bool seeks = mode == SensorMode.Seek;
            if (command.Length + (seeks ? LongestSeek : LongestRead) > channel.Link.MaxMessage
                || Ev3Reply.HeaderLength + command.ReplyLength + 4 * (seeks ? Snapshot.ValuesPerPort : 1) > channel.Link.MaxMessage)
            {
                break;
            }

            _ = seeks ? command.ReadRaw(port, ModeNumber(mode), Snapshot.ValuesPerPort) : command.ReadSensor(port, ModeNumber(mode));
            taken++;
        }

        return taken;
    }

    /// <summary>Sends a command that may hold motor orders. Only its reply shows that they arrived.</summary>
    private bool SendOrders(out ReadOnlySpan<byte> reply)
    {
        bool confirmed = Send(command, out reply) == Answer.Done;
        if (!confirmed)
        {
            Array.ForEach(motors, motor => motor.Forget());
        }

        return confirmed;
    }

    private bool SendAhead()
    {
        bool done = SendOrders(out _);
        command.Clear();
        return done;
    }

    private bool TryReadRest(ReadOnlySpan<SensorInput> inputs, Snapshot snapshot)
    {
        while (!inputs.IsEmpty)
        {
            command.Clear();
            int taken = AddReads(inputs);
            if (Send(command, out ReadOnlySpan<byte> reply) != Answer.Done)
            {
                return false;
            }

            Store(inputs[..taken], reply, snapshot);
            inputs = inputs[taken..];
        }

        return true;
    }

    private Device[] ReadTypes(int first)
    {
        command.Clear().ReadType(first).ReadType(first + 1).ReadType(first + 2).ReadType(first + 3);
        byte[] reply = Ask(command, attempts: 5) ?? throw new IOException("the EV3 does not say what is on its ports");
        return [(Device)reply[0], (Device)reply[2], (Device)reply[4], (Device)reply[6]];
    }

    private byte[]? Ask(Ev3Command question, int attempts)
    {
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            if (Send(question, out ReadOnlySpan<byte> reply) == Answer.Done)
            {
                return reply.ToArray();
            }
        }

        return null;
    }

    private Answer Send(Ev3Command request, out ReadOnlySpan<byte> reply, double extraSeconds = 0)
    {
        channel.BeginRequest();
        channel.Link.Send(request.ToFrame(++counter));
        reply = default;
        Answer answer = Answer.None;
        while (answer == Answer.None && channel.ReceiveMore(extraSeconds))
        {
            answer = Ev3Reply.Find(channel.Received, counter, request.ReplyLength, out reply);
        }

        if (answer == Answer.Done && extraSeconds == 0)
        {
            channel.Answered();
        }

        return answer;
    }
}
