using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>A pose that explains measurements of landmarks.</summary>
/// <param name="Pose">The sensor's place; it has a heading if a bearing was measured.</param>
/// <param name="Covariance">Its uncertainty. Without a heading, the heading's entries are zero.</param>
public readonly record struct Fix(Waypoint Pose, PoseCovariance Covariance);

/// <summary>One fix; or two, when a mirror image fits as well; or none, and the reason.</summary>
/// <param name="Fixes">The best comes first.</param>
/// <param name="Problem">For the user: why there is no fix, and what would give one.</param>
public sealed record FixResult(IReadOnlyList<Fix> Fixes, string? Problem = null);
