using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>p(pose | previous pose, step), as a sampler. A model of your own needs only <see cref="Sample"/>.</summary>
public interface IMotionModel
{
    /// <summary>Draws where the robot may be after a measured step.</summary>
    Pose Sample(Pose from, OdometryStep step, Random random);

    /// <summary>Moves every pose by a draw of its own.</summary>
    void SampleAll(Poses poses, OdometryStep step, Random random)
    {
        for (int i = 0; i < poses.Length; i++)
        {
            poses[i] = Sample(poses[i], step, random);
        }
    }
}
