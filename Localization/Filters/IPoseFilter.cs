using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>A Bayes filter of the pose. The <see cref="Localizer"/> decides when each step is taken.</summary>
internal interface IPoseFilter
{
    /// <summary>The belief after the latest <see cref="Sense"/>, reset or recovery.</summary>
    Belief Belief { get; }

    /// <summary>The rival poses, best first.</summary>
    IReadOnlyList<Hypothesis> Hypotheses => [new Hypothesis(Belief.Pose, 1)];

    /// <summary>The weighted poses that make up the belief, if it is kept that way.</summary>
    ParticleSet? Particles => null;

    /// <summary>Starts again about a pose, or anywhere on the floor.</summary>
    void Reset(Pose? start, PoseCovariance spread);

    void Move(OdometryStep step);

    /// <summary>Takes the evidence in, and returns the log of how likely the belief had found it.</summary>
    double Sense(Evidence evidence);

    /// <summary>Widens the belief, because the robot may be somewhere else.</summary>
    void Recover();
}
