using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Localization;

/// <summary>
/// Shakes particles apart after resampling. While they are spread over a whole map, few are near the truth and none is on it;
/// the copies of those few must explore their surroundings faster than the motion's own noise would let them.
/// </summary>
internal sealed class Roughening : IMotionModel
{
    private const double HeadingDeviation = 0.03;

    public static Roughening Instance { get; } = new();

    /// <summary>The step's drive is the standard deviation of the shake, in metres.</summary>
    public Pose Sample(Pose from, OdometryStep step, Random random) =>
        new(from.X + Normal.Sample(step.Drive, random), from.Y + Normal.Sample(step.Drive, random),
            from.Theta + Normal.Sample(HeadingDeviation, random));

    [MethodImpl(Hot)]
    public void SampleAll(Poses poses, OdometryStep step, Random random)
    {
        Span<Vector<float>> x = Poses.Lanes(poses.X), y = Poses.Lanes(poses.Y), theta = Poses.Lanes(poses.Theta);
        const NoiseShape shape = NoiseShape.Normal;
        ReadOnlySpan<Vector<float>> a = shape.Draw(poses, random), b = shape.Draw(poses, random), c = shape.Draw(poses, random);
        Vector<float> metres = All(step.Drive);
        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i], theta[i]) = (Fma(a[i], metres, x[i]), Fma(b[i], metres, y[i]), Wrap(Fma(c[i], All(HeadingDeviation), theta[i])));
        }
    }
}
