namespace MindstormsNav.Simulation;

/// <summary>The status byte of a virtual NXT's reply.</summary>
internal enum NxtAnswer : byte
{
    Ok = 0x00,
    Pending = 0x20,
    NoSuchModule = 0x90,
    OutsideTheMap = 0x91,
    UnknownOpcode = 0xBE,
    OutOfRange = 0xC0,
    BusError = 0xDD,
    InvalidChannel = 0xDF,
    ChannelNotReady = 0xE0,
    NoProgram = 0xEC,
    BadSize = 0xED,
}
