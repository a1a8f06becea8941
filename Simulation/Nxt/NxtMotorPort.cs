using System.Buffers.Binary;

namespace MindstormsNav.Simulation;

/// <summary>
/// One output of the NXT. As in the firmware, an order is written into its record of the IO map, with flags for what is new.
/// </summary>
internal sealed class NxtMotorPort(World world, VirtualMotor? motor, Memory<byte> memory)
{
    public const int RecordSize = 32;

    /// <summary>The flags that zero TachoCount with its target, BlockTachoCount and RotationCount.</summary>
    public const byte ResetTacho = 0x08, ResetBlock = 0x20, ResetRotation = 0x40;

    private const int LimitAt = 12, FlagsAt = 18, ModeAt = 19, PowerAt = 20, DutyAt = 21, RunStateAt = 25, RegulationAt = 26, TurnAt = 28;
    private const byte NewMode = 1, NewSpeed = 2, NewLimit = 4, On = 1, Brake = 2, Regulated = 4;
    private const double RegulatorPeriod = 0.101, DegreesPerUnit = 9.9;

    private int tachoZero, blockZero, rotationZero, power, applied, direction = 1;
    private long target;
    private bool isRunning, isRegulated, isBraked, isLimited;
    private double nextRegulation;

    /// <summary>The turn ratio, if this motor is synchronised with another.</summary>
    public int? Turn => isRunning && isRegulated && Record[RegulationAt] == 2 ? (sbyte)Record[TurnAt] : null;

    private Span<byte> Record => memory.Span;

    private int Encoder => motor?.Count ?? 0;

    /// <summary>Takes SETOUTPUTSTATE's arguments after the port.</summary>
    public void SetState(ReadOnlySpan<byte> order)
    {
        (Record[PowerAt], Record[ModeAt], Record[RegulationAt]) = (order[0], order[1], order[2]);
        (Record[TurnAt], Record[RunStateAt]) = (order[3], order[4]);
        order.Slice(5, 4).CopyTo(Record[LimitAt..]);
        Update(NewMode | NewSpeed | NewLimit);
    }

    /// <summary>Writes GETOUTPUTSTATE's 21 bytes after the port.</summary>
    public void GetState(Span<byte> state)
    {
        Update();
        (state[0], state[1], state[2]) = (Record[PowerAt], Record[ModeAt], Record[RegulationAt]);
        (state[3], state[4]) = (Record[TurnAt], Record[RunStateAt]);
        Record.Slice(LimitAt, 4).CopyTo(state[5..]);
        Record[..12].CopyTo(state[9..]);
    }

    /// <summary>Acts on the record's flags and these, and then refreshes its counters.</summary>
    public void Update(byte moreFlags = 0)
    {
        int flags = Record[FlagsAt] | moreFlags;
        (tachoZero, target) = (flags & ResetTacho) != 0 ? (Encoder, 0) : (tachoZero, target);
        blockZero = (flags & ResetBlock) != 0 ? Encoder : blockZero;
        rotationZero = (flags & ResetRotation) != 0 ? Encoder : rotationZero;
        if ((flags & NewSpeed) != 0)
        {
            power = Math.Clamp((int)(sbyte)Record[PowerAt], -100, 100);
            direction = power != 0 ? Math.Sign(power) : direction;
        }

        if ((flags & (NewMode | NewSpeed)) != 0)
        {
            TakeMode(Record[ModeAt]);
        }

        if ((flags & NewLimit) != 0)
        {
            // The limit is added to the target, not to the present count. So an order that is sent again goes further.
            uint limit = BinaryPrimitives.ReadUInt32LittleEndian(Record[LimitAt..]);
            (isLimited, target) = limit == 0 ? (false, Encoder - tachoZero) : (true, target + direction * limit);
        }

        (Record[FlagsAt], Record[DutyAt]) = (0, (byte)(isRunning ? applied : 0));
        BinaryPrimitives.WriteInt32LittleEndian(Record, Encoder - tachoZero);
        BinaryPrimitives.WriteInt32LittleEndian(Record[4..], Encoder - blockZero);
        BinaryPrimitives.WriteInt32LittleEndian(Record[8..], Encoder - rotationZero);
    }

    /// <summary>Regulates. <paramref name="share"/> of its power is what synchronisation leaves it.</summary>
    public void Step(double share)
    {
        target = isLimited || !isRunning ? target : Encoder - tachoZero;
        if (isRunning && isLimited && power != 0 && direction * (Encoder - tachoZero - target) >= 0)
        {
            (isRunning, isBraked, Record[RunStateAt]) = (false, false, 0);
        }

        if (!isRegulated || world.Time >= nextRegulation)
        {
            (applied, nextRegulation) = ((int)(share * power), nextRegulation + RegulatorPeriod);
        }

        if (isRunning && applied != 0 && isRegulated)
        {
            motor?.Run(applied * DegreesPerUnit);
        }
        else if (isRunning && applied != 0)
        {
            motor?.Power(applied / 100.0);
        }
        else if (isBraked)
        {
            motor?.Brake();
        }
        else
        {
            motor?.Coast();
        }
    }

    private void TakeMode(byte mode)
    {
        bool wasRegulating = isRunning && isRegulated;
        isRunning = (mode & On) != 0 && Record[RunStateAt] != 0;
        isRegulated = (mode & Regulated) != 0 && Record[RegulationAt] != 0;
        isBraked = (mode & Brake) != 0;
        if (!wasRegulating)
        {
            (applied, nextRegulation) = (0, world.Time + RegulatorPeriod);
        }
    }
}
