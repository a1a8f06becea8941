using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>A pose that explains measurements of landmarks.</summary>
/// <param name="Pose">The sensor's place; it has a heading if a bearing was measured.</param>
/// <param name="Covariance">Its uncertainty. Without a heading, the heading's entries are zero.</param>
public readonly record struct Fix(Waypoint Pose, PoseCovariance Covariance);
