using MindstormsNav.Core;
using MindstormsNav.Labs;
using MindstormsNav.Localization;

namespace Solutions;

internal sealed class MotionAnswer : IMotionLab
{
    public Pose Sample(Pose from, OdometryStep step, OdometryNoise noise, Random random)
    {
        double first = Math.Abs(step.FirstTurn), length = Math.Abs(step.Drive), second = Math.Abs(step.SecondTurn);
        double heading = from.Theta + step.FirstTurn + Error(noise.TurnFromTurn * first + noise.TurnFromDrive * length);
        double drive = step.Drive + Error(noise.DriveFromDrive * length + noise.DriveFromTurn * (first + second));
        double turn = step.SecondTurn + Error(noise.TurnFromTurn * second + noise.TurnFromDrive * length);
        return new Pose(from.X + drive * Math.Cos(heading), from.Y + drive * Math.Sin(heading), Angles.Wrap(heading + turn));

        double Error(double variance) => Normal.Sample(Math.Sqrt(variance), random);
    }

    public double FitAlpha(IReadOnlyList<(double Size, double Error)> moves)
    {
        return moves.Average(move => move.Error * move.Error / Math.Abs(move.Size));
    }
}
