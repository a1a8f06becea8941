namespace MindstormsNav.Cli;

/// <summary>A command ran but could not do its task. The message tells the user why.</summary>
internal sealed class NotAchievedException(string message) : Exception(message);
