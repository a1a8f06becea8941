using MindstormsNav.Brick;

namespace MindstormsNav;

internal static class Battery
{
    /// <summary>
    /// What to say about a low battery; null if it is fine or unknown. An EV3 counts its cells as empty at 6.2 V and its pack at 7.1 V,
    /// and a host cannot tell which it has.
    /// </summary>
    public static string? Warning(BrickKind kind, double? volts) => volts < (kind == BrickKind.Ev3 ? 7.0 : 6.8)
        ? FormattableString.Invariant($"The battery is low ({volts:0.0} V), so the motors may not hold their speed. Charge or replace it.")
        : null;
}
