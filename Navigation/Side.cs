namespace MindstormsNav.Navigation;

/// <summary>A side of the robot.</summary>
public enum Side
{
    /// <summary>Towards +y, the way that a positive turn goes.</summary>
    Left,

    /// <summary>Towards -y.</summary>
    Right,
}

internal static class Sides
{
    /// <summary>1 for the left and -1 for the right, to mirror angles and offsets with.</summary>
    public static int Sign(this Side side) => side == Side.Left ? 1 : -1;
}
