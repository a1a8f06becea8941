using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>A motion model that can state its spread, as the Kalman and grid filters need.</summary>
internal interface IGaussianMotion : IMotionModel
{
    /// <summary>The covariance that a step adds, in the frame of the pose that it starts from.</summary>
    PoseCovariance Spread(OdometryStep step);
}
