namespace MindstormsNav.Localization;

/// <summary>One fix; or two, when a mirror image fits as well; or none, and the reason.</summary>
/// <param name="Fixes">The best comes first.</param>
/// <param name="Problem">For the user: why there is no fix, and what would give one.</param>
public sealed record FixResult(IReadOnlyList<Fix> Fixes, string? Problem = null);
