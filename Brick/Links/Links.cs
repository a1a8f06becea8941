namespace MindstormsNav.Brick;

/// <summary>Opens the link that an address names.</summary>
internal static class Links
{
    /// <exception cref="BrickException">The link will not open.</exception>
    /// <exception cref="FormatException">The address is malformed.</exception>
    public static ILink Open(string address, BrickKind kind) => SerialLink.Open(address);
}
