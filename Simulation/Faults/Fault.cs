namespace MindstormsNav.Simulation;

/// <summary>Something that goes wrong.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="At">Seconds from the start of the simulation.</param>
/// <param name="Duration">Seconds that it lasts, which may be infinite. A fault of replies strikes at least one.</param>
/// <param name="Port">'A' to 'D' or '1' to '4'. Null is every port that the fault can strike.</param>
internal sealed record Fault(FaultKind Kind, double At, double Duration = 0, char? Port = null)
{
    public double End => At + Duration;

    public bool StrikesReplies => Kind <= FaultKind.LostReply;

    public bool StrikesMotors => Kind is FaultKind.MotorUnplugged or FaultKind.StalledWheel or FaultKind.EncoderReset;

    public bool StrikesSensors => Kind is FaultKind.SensorUnplugged or FaultKind.FrozenReadings or FaultKind.BusError;
}

/// <summary>The things that can go wrong.</summary>
internal enum FaultKind
{
    /// <summary>A reply comes in pieces, some time apart. USB packets cannot.</summary>
    SplitReply,

    /// <summary>A reply takes 0.3 to 1.5 s longer, and holds up those behind it.</summary>
    LateReply,

    DuplicateReply,

    /// <summary>One byte of a reply, anywhere, is changed.</summary>
    CorruptReply,

    LostReply,

    /// <summary>Nothing gets through either way, and then all that was sent arrives at once.</summary>
    Stall,

    /// <summary>The link breaks, and cannot be opened again until the fault is over.</summary>
    Disconnect,

    SensorUnplugged,

    MotorUnplugged,

    FrozenReadings,

    StalledWheel,

    EncoderReset,

    /// <summary>The brick's clock is set so that it wraps at that time. Add it before connecting, or the clock jumps.</summary>
    ClockWrap,

    /// <summary>I2C transfers on an NXT fail.</summary>
    BusError,
}
