namespace MindstormsNav.Brick;

/// <summary>Trouble with a brick or its link. The message is for the user: it names the cause and the remedy.</summary>
public sealed class BrickException(string message, Exception? cause = null) : Exception(message, cause)
{
    internal BrickException(Trouble trouble, string message, Exception? cause = null)
        : this(message, cause) => Trouble = trouble;

    internal Trouble Trouble { get; }
}
