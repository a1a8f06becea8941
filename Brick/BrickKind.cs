namespace MindstormsNav.Brick;

/// <summary>The bricks that can be driven, with LEGO's own firmware.</summary>
public enum BrickKind
{
    /// <summary>The EV3.</summary>
    Ev3,

    /// <summary>The NXT.</summary>
    Nxt,
}

internal static class BrickKinds
{
    public static string Name(this BrickKind kind) => kind == BrickKind.Ev3 ? "EV3" : "NXT";
}
