using MindstormsNav.Core;

namespace MindstormsNav.Sensors;

/// <summary>p(z | pose, map). A model of your own needs only <see cref="LogLikelihood"/>.</summary>
/// <typeparam name="TReading">What it explains: a <see cref="RangeReading"/> or a <see cref="LandmarkReading"/>.</typeparam>
public interface ISensorModel<TReading>
{
    /// <summary>The logarithm of the reading's density, if the robot is at a pose. Negative infinity rules the pose out.</summary>
    double LogLikelihood(Pose pose, TReading reading);

    /// <summary>Adds, to each pose's log weight, <paramref name="power"/> times the log likelihood of all the readings.</summary>
    void AddLogLikelihoods(Poses poses, ReadOnlySpan<TReading> readings, float power, Span<float> logWeights) =>
        SensorModels.AddOneByOne(this, poses, readings, power, logWeights);
}
