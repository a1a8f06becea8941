namespace MindstormsNav.Brick;

/// <summary>The kinds of trouble that need different remedies.</summary>
internal enum Trouble
{
    Other,
    Absent,
    PermissionDenied,
    Busy,
    Unpaired,
    Unsupported,
    Silent,
    WrongBrick,
    WrongPort,
    LowBattery,
    WrongMotors,
}
