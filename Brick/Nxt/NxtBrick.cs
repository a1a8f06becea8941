using System.Buffers.Binary;
using System.Text;

namespace MindstormsNav.Brick;

/// <summary>
/// An NXT. A cycle is a few bursts: the orders lead the first, and the counts end the last, followed by the questions that the sonars
/// answer in the next cycle. A sonar's reading is therefore one cycle older than the counts.
/// </summary>
internal sealed class NxtBrick(Channel channel) : IBrick
{
    // Unlike an EV3, an NXT falls asleep however busy its motors are.
    private const double KeepAliveInterval = 30;

    // What the battery is taken to have if the brick will not say, and the range in which an NXT runs at all.
    private const double UsualVolts = 7.8, LeastVolts = 5.5, MostVolts = 10;

    private readonly NxtLine line = new(channel);
    private Wiring wiring = Wiring.None;
    private NxtMotor[] motors = [];
    private NxtQuery[][] bursts = [];
    private int depth;
    private bool mapReadable;
    private long keptAliveAt, sonarsAskedAt;

    public string? ReadFirmware() =>
        line.Ask(NxtTelegram.Firmware, 2) is [_, _, 0, _, _, byte minor, byte major] ? $"{major}.{minor:00}" : null;

    public string? ReadName() => line.Ask(NxtTelegram.DeviceInfo, 2) is [_, _, 0, .. var info]
        ? Encoding.ASCII.GetString(info[..15]).Split('\0')[0]
        : null;

    public double? ReadBattery() =>
        line.Ask(NxtTelegram.Battery, 2) is [_, _, 0, .. var level] ? BinaryPrimitives.ReadUInt16LittleEndian(level) / 1000.0 : null;

    public Ports ReadPorts(Wiring expected) =>
        new([Device.Undetectable, Device.Undetectable, Device.Undetectable], new NxtSensors(line).ReadPorts(expected.Inputs));

    public void SetUp(Wiring wiring)
    {
        if (depth == 0)
        {
            (depth, keptAliveAt) = (line.MeasureDepth(), channel.Clock.GetTimestamp());
            if (channel.Link.IsPacketBased)
            {
                // The brick may have stood idle until nearly asleep. Over Bluetooth, measuring the depth has kept it alive already.
                line.Add(NxtTelegram.KeepAlive.Silently());
            }

            mapReadable = NxtReply.Succeeded(line.Ask(NxtTelegram.ReadOutputs(8, 36)));
        }

        if (!wiring.Motors.SequenceEqual(this.wiring.Motors))
        {
            double volts = ReadBattery() is double read and > LeastVolts and < MostVolts ? read : UsualVolts;
            motors = [.. wiring.Motors.Select(port => new NxtMotor(line, port, volts))];
        }

        new NxtSensors(line).SetUp(wiring.Inputs);
        (this.wiring, bursts, sonarsAskedAt) = (wiring, Plan(wiring), channel.Clock.GetTimestamp());
    }

    public void SwitchSensors(Wiring wiring)
    {
        new NxtSensors(line).SetTypes(wiring.Inputs.Except(this.wiring.Inputs));
        (this.wiring, bursts) = (wiring, Plan(wiring));
    }

    public bool TryExchange(ReadOnlySpan<MotorOrder> orders, Snapshot snapshot)
    {
        channel.Idle(sonarsAskedAt, NxtSensors.SonarInterval);
        line.Begin();
        for (int i = 0; i < motors.Length; i++)
        {
            motors[i].Order(orders[i]);
        }

        bool answered = TryRead(snapshot);
        foreach (NxtMotor motor in motors)
        {
            if (answered)
            {
                motor.Observe(snapshot);
            }
            else
            {
                motor.Forget();
            }
        }

        return answered;
    }

    public bool TryStop(bool brake)
    {
        const double SlowingStep = 0.05;

        // All wheels slow down together first. Each is then stopped on its own, because replies do not say which port they are for.
        do
        {
            line.Begin();
            Array.ForEach(motors, motor => motor.Order(new MotorOrder(brake ? 0 : null)));
            line.Flush();
            channel.Idle(motors.Any(motor => motor.IsFast) ? SlowingStep : 0);
        }
        while (brake && motors.Any(motor => motor.IsFast));

        return motors.All(motor => motor.TryStop(brake));
    }

    public void PlayTone(int volume, int hertz, int milliseconds) => line.Ask(NxtTelegram.PlayTone(hertz, milliseconds), attempts: 1);

    public void SetLed(LedPattern pattern)
    {
        // An NXT has no such light.
    }

    /// <summary>
    /// Shares the questions out. No burst has two sonars, whose replies look alike: one lost or repeated would swap them.
    /// </summary>
    private NxtQuery[][] Plan(Wiring ports)
    {
        List<List<NxtQuery>> plan = [.. ports.Inputs.Where(IsSonar).Select(sonar => new List<NxtQuery> { NxtQuery.Sonar(sonar.Port) })];
        IEnumerable<NxtQuery> others = ports.Inputs.Where(input => !IsSonar(input))
            .Select(input => NxtQuery.Analogue(input.Port, NxtSensors.Setting(input.Mode).Type))
            .Concat(NxtQuery.Counts(ports.Motors, mapReadable, channel.Link.IsPacketBased));

        // Filling from the back leaves the counts for last.
        Stack<NxtQuery> waiting = new(others);
        while (plan.Sum(burst => depth - burst.Count) < waiting.Count)
        {
            plan.Add([]);
        }

        foreach (List<NxtQuery> burst in Enumerable.Reverse(plan))
        {
            for (int at = burst.Count; burst.Count < depth && waiting.Count > 0;)
            {
                burst.Insert(at, waiting.Pop());
            }
        }

        return [.. plan.Select(burst => burst.ToArray())];
    }

    private static bool IsSonar(SensorInput input) => input.Mode == SensorMode.Ultrasonic;

    private bool TryRead(Snapshot snapshot)
    {
        if (line.OutOfStep || bursts.Length == 0 || channel.Clock.GetElapsedTime(keptAliveAt).TotalSeconds > KeepAliveInterval)
        {
            if (!line.CatchUp())
            {
                return false;
            }

            keptAliveAt = channel.Clock.GetTimestamp();
            line.Begin();
        }

        for (int i = 0; i < bursts.Length; i++)
        {
            if (i > 0)
            {
                line.Begin();
            }

            snapshot.AskedAt = channel.Clock.GetTimestamp();
            if (!TryBurst(bursts[i], last: i == bursts.Length - 1, snapshot))
            {
                return false;
            }
        }

        (snapshot.AnsweredAt, snapshot.Microseconds) = (channel.Clock.GetTimestamp(), null);
        return true;
    }

    private bool TryBurst(NxtQuery[] queries, bool last, Snapshot snapshot)
    {
        foreach (NxtQuery query in queries)
        {
            line.Add(query.Telegram);
        }

        // On USB nothing may be sent before the reply has been read.
        bool usb = channel.Link.IsPacketBased;
        if (last && !usb)
        {
            AskSonars();
        }

        foreach (NxtQuery query in queries)
        {
            ReadOnlySpan<byte> reply = line.Receive(query.Telegram);
            if (reply.IsEmpty || !query.Store(reply, snapshot))
            {
                return false;
            }
        }

        if (last && usb)
        {
            AskSonars();
        }

        return true;
    }

    private void AskSonars()
    {
        foreach (SensorInput input in wiring.Inputs)
        {
            if (IsSonar(input))
            {
                line.Add(NxtTelegram.AskSonar(input.Port).Silently());
                sonarsAskedAt = channel.Clock.GetTimestamp();
            }
        }
    }
}
