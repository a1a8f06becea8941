using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>One place where the robot may be.</summary>
/// <param name="Pose">Its mean.</param>
/// <param name="Share">Its share of the probability, from 0 to 1.</param>
public readonly record struct Hypothesis(Pose Pose, double Share);
