using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Localization;

/// <summary>The odometry motion model (Probabilistic Robotics, tables 5.5 and 5.6): each part of a step has an error of its own.</summary>
public sealed class OdometryMotionModel(OdometryNoise noise) : IGaussianMotion
{
    /// <summary>A step along a circle tighter than this, in metres, is a turn on the spot with some wobble.</summary>
    private const double SpotRadius = 0.05;

    /// <summary>The standard deviations of a step's three parts.</summary>
    public OdometryStep Deviations(OdometryStep step)
    {
        // The direction of a wobble means nothing, and must not be charged as two large turns.
        bool onTheSpot = Math.Abs(step.Drive) < SpotRadius * Math.Abs(Angles.Wrap(step.Turn));
        double first = noise.Form.Size(onTheSpot ? 0 : step.FirstTurn), drive = noise.Form.Size(step.Drive);
        double second = noise.Form.Size(onTheSpot ? Angles.Wrap(step.Turn) : step.SecondTurn);

        // A step counts as so many of the fitted ones.
        double scale = noise is { Form: NoiseForm.Squared, StepLength: double length }
            ? 1 / Math.Max(Math.Max(Math.Abs(step.Drive) / length, Math.Abs(step.Turn) / noise.StepTurn), 1e-9)
            : 1;
        return new OdometryStep(
            Math.Sqrt(scale * (noise.TurnFromTurn * first + noise.TurnFromDrive * drive)),
            Math.Sqrt(scale * (noise.DriveFromDrive * drive + noise.DriveFromTurn * (first + second))),
            Math.Sqrt(scale * (noise.TurnFromTurn * second + noise.TurnFromDrive * drive)));
    }

    /// <inheritdoc/>
    public Pose Sample(Pose from, OdometryStep step, Random random)
    {
        OdometryStep spread = Deviations(step);
        return new OdometryStep(
            step.FirstTurn + noise.Shape.Sample(spread.FirstTurn, random),
            step.Drive + noise.Shape.Sample(spread.Drive, random),
            step.SecondTurn + noise.Shape.Sample(spread.SecondTurn, random)).ApplyTo(from);
    }

    /// <summary>
    /// How likely a measured step is to have led from one pose to another. As in the textbook it is a density over the step's
    /// three parts; divide it by the distance between the poses for a density over x, y and heading.
    /// </summary>
    public double Density(Pose from, Pose to, OdometryStep step)
    {
        OdometryStep error = Errors(to - from, step), spread = Deviations(step);
        return noise.Shape.Density(error.FirstTurn, spread.FirstTurn)
            * noise.Shape.Density(error.Drive, spread.Drive)
            * noise.Shape.Density(error.SecondTurn, spread.SecondTurn);
    }

    /// <inheritdoc/>
    [MethodImpl(Hot)]
    public void SampleAll(Poses poses, OdometryStep step, Random random)
    {
        OdometryStep spread = Deviations(step);
        Vector<float> first = All(step.FirstTurn), drive = All(step.Drive), second = All(step.SecondTurn);
        Vector<float> firstSpread = All(spread.FirstTurn), driveSpread = All(spread.Drive), secondSpread = All(spread.SecondTurn);
        Span<Vector<float>> x = Poses.Lanes(poses.X), y = Poses.Lanes(poses.Y), theta = Poses.Lanes(poses.Theta);
        ReadOnlySpan<Vector<float>> a = noise.Shape.Draw(poses, random);
        ReadOnlySpan<Vector<float>> b = noise.Shape.Draw(poses, random);
        ReadOnlySpan<Vector<float>> c = noise.Shape.Draw(poses, random);
        for (int i = 0; i < x.Length; i++)
        {
            Vector<float> heading = theta[i] + Fma(a[i], firstSpread, first), distance = Fma(b[i], driveSpread, drive);
            (Vector<float> sin, Vector<float> cos) = SinCos(heading);
            (x[i], y[i], theta[i]) = (Fma(distance, cos, x[i]), Fma(distance, sin, y[i]), Wrap(heading + Fma(c[i], secondSpread, second)));
        }
    }

    PoseCovariance IGaussianMotion.Spread(OdometryStep step)
    {
        OdometryStep spread = Deviations(step);
        Point along = Point.FromPolar(1, step.FirstTurn);
        return PoseCovariance.Along(new Displacement(-along.Y * step.Drive, along.X * step.Drive, 1), spread.FirstTurn)
            + PoseCovariance.Along(new Displacement(along.X, along.Y, 0), spread.Drive)
            + PoseCovariance.Along(new Displacement(0, 0, 1), spread.SecondTurn);
    }

    /// <summary>By how much each part of a true movement differs from the measured step.</summary>
    internal static OdometryStep Errors(Displacement moved, OdometryStep step)
    {
        // Split up in the frame of the measured first turn, so that both agree on which way is forward.
        Pose end = new Pose(0, 0, step.FirstTurn).ToLocal(default(Pose) + moved);
        var actual = OdometryStep.From(end - default(Pose));
        return new OdometryStep(actual.FirstTurn, actual.Drive - step.Drive, Angles.Wrap(actual.SecondTurn - step.SecondTurn));
    }
}
