using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>What a filter believes.</summary>
/// <param name="Pose">The mean of the best hypothesis: never a mean between rivals.</param>
/// <param name="Covariance">That hypothesis's uncertainty.</param>
public readonly record struct Belief(Pose Pose, PoseCovariance Covariance)
{
    /// <summary>The best hypothesis's share of the probability, from 0 to 1.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Whether the pose is not to be trusted: it is not found yet, or the readings have stopped fitting.</summary>
    public bool Lost { get; init; }

    /// <summary>Whether the latest readings ruled out every pose. They were then ignored.</summary>
    public bool WeightsVanished { get; init; }

    /// <summary>How many equal particles the weighted ones are worth; null for a filter without particles.</summary>
    public double? EffectiveSampleSize { get; init; }
}
