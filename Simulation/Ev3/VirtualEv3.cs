using System.Buffers.Binary;

namespace MindstormsNav.Simulation;

/// <summary>An EV3 with LEGO's firmware: it validates a direct command as a whole, and then interprets its bytecode.</summary>
internal sealed class VirtualEv3 : VirtualBrick
{
    private const int Header = 5, Silent = 0x80;
    private const byte Ok = 0x02, Error = 0x04, SystemError = 0x05, UnknownSystemCommand = 0x0A;

    private readonly byte[] request = new byte[1024], reply = new byte[3 + Ev3Instruction.MaxGlobals];
    private readonly Ev3Instruction code = new();
    private readonly Ev3Outputs outputs;
    private readonly Ev3Inputs inputs;
    private int length, next;
    private bool isRunning, isValid;
    private double commandBegan, instructionBegan, silentAt;

    public VirtualEv3(World world)
        : base(world)
    {
        outputs = new Ev3Outputs(world, this);
        inputs = new Ev3Inputs(world, this, outputs.Ports);
    }

    /// <summary>Whether a command with no opcodes, or too many globals, has made it deaf until it is restarted.</summary>
    public bool IsLockedUp { get; private set; }

    /// <summary>The status light's pattern, 0 to 9.</summary>
    public int Led { get; private set; } = 1;

    /// <summary>Why the last frame that failed did so; null if none has. The reply to such a frame gives no reason.</summary>
    public string? LastFailure { get; private set; }

    /// <summary>The six bytes by which hosts tell bricks apart.</summary>
    public required byte[] BluetoothAddress { get; init; }

    public IReadOnlyList<Ev3InputPort> Sensors => inputs.Sensors;

    public override double ClockPeriod => 4294.967296;

    public override bool IsListening => !isRunning && !IsLockedUp;

    private int Globals => BinaryPrimitives.ReadUInt16LittleEndian(request.AsSpan(3)) & 0x3FF;

    private bool IsSystemCommand => (request[2] & ~Silent) == 1;

    private int Milliseconds => (int)Math.Round(1000 * (World.Time - commandBegan));

    public override void Accept(ReadOnlySpan<byte> request, bool overUsb)
    {
        if (request.Length < 3 || (request[2] & ~Silent) > 1)
        {
            return;
        }

        length = Math.Min(request.Length, this.request.Length - 2);
        request[..length].CopyTo(this.request);
        (isRunning, next, commandBegan, instructionBegan) = (true, Header, World.Time, World.Time);
        IsLockedUp = !IsSystemCommand && (length <= Header || Globals > Ev3Instruction.MaxGlobals);
        isValid = !IsSystemCommand && !IsLockedUp && length == request.Length;
        LastFailure = IsSystemCommand ? "it has no system commands" : length < request.Length ? "the frame is too long" : LastFailure;
        for (int at = Header, size; isValid && at < length; at += size)
        {
            size = code.Decode(request[at..length]);
            isValid = size > 0;
            LastFailure = isValid ? LastFailure : $"opcode {(int)code.Op:X2} is unknown to it, or has a malformed or misaligned parameter";
        }
    }

    public override ReadOnlySpan<byte> Work()
    {
        if (!isRunning)
        {
            return [];
        }

        while (isValid && next < length)
        {
            int size = code.Decode(request.AsSpan(next..length));
            Ev3Outcome outcome = size > 0 ? Execute() : Ev3Outcome.Failed;
            if (outcome == Ev3Outcome.Waiting)
            {
                return [];
            }

            LastFailure = outcome == Ev3Outcome.Done ? LastFailure : $"it cannot do opcode {(int)code.Op:X2} with these parameters";
            (isValid, next, instructionBegan) = (outcome == Ev3Outcome.Done, next + size, World.Time);
        }

        isRunning = false;
        return (request[2] & Silent) == 0 ? Reply() : [];
    }

    public override void Step()
    {
        for (int port = 0; port < 4; port++)
        {
            outputs.Ports[port].Step();
            inputs.Sensors[port].Step();
        }
    }

    public override void ResetEncoder(int port) => outputs.Ports[port].ClearCount();

    private ReadOnlySpan<byte> Reply()
    {
        (reply[0], reply[1]) = (request[0], request[1]);
        if (IsSystemCommand)
        {
            (reply[2], reply[3], reply[4]) = (SystemError, request[3], UnknownSystemCommand);
            return reply.AsSpan(0, 5);
        }

        int globals = IsLockedUp ? 0 : Globals;
        reply[2] = isValid ? Ok : Error;
        code.Globals(globals).CopyTo(reply.AsSpan(3));
        return reply.AsSpan(0, 3 + globals);
    }

    private Ev3Outcome Execute()
    {
        switch (code.Op)
        {
            case >= Ev3Op.OutputSetType and <= Ev3Op.OutputGetCount:
                return outputs.Execute(code);
            case (>= Ev3Op.InputDeviceList and <= Ev3Op.InputReadExt) or (>= Ev3Op.InputGetTypeMode and <= Ev3Op.InputReadySi):
                return inputs.Execute(code, World.Time - instructionBegan);
            case Ev3Op.TimerReady:
                return Milliseconds < code[0] ? Ev3Outcome.Waiting : Ev3Outcome.Done;
            case Ev3Op.SoundReady:
                return World.Time < silentAt ? Ev3Outcome.Waiting : Ev3Outcome.Done;
            case >= Ev3Op.Move8 and <= Ev3Op.MoveFloat:
                code.Store(1, code[0]);
                break;
            case Ev3Op.TimerWait:
                code.Store(1, Milliseconds + code[0]);
                break;
            case Ev3Op.TimerRead:
                code.Store(0, Milliseconds);
                break;
            case Ev3Op.TimerReadMicroseconds:
                code.Store(0, (int)ReadClock(1e6));
                break;
            case Ev3Op.SoundTest:
                code.Store(0, World.Time < silentAt ? 1 : 0);
                break;
            case Ev3Op.BatteryVolts or Ev3Op.BatteryAmps:
                code.Store(0, code.Op == Ev3Op.BatteryVolts ? (float)BatteryVolts : 0.18f);
                break;
            case Ev3Op.SoundTone or Ev3Op.SoundBreak:
                Tone = code.Op == Ev3Op.SoundTone ? (code[1], code[2]) : default;
                silentAt = World.Time + Tone.Milliseconds / 1000.0;
                break;
            case Ev3Op.Led:
                Led = code[0];
                break;
            case not Ev3Op.Nop:
                return Ev3Information.Execute(code, BluetoothAddress);
        }

        return Ev3Outcome.Done;
    }
}

/// <summary>How far an instruction got.</summary>
internal enum Ev3Outcome
{
    Done,
    Waiting,
    Failed,
}
