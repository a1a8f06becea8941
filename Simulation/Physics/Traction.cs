using MindstormsNav.Core;

namespace MindstormsNav.Simulation;

/// <summary>
/// Turns the rolling of two tyres into motion over the floor. The grip changes from one patch of floor to the next, so
/// the errors' variance grows with the distance rolled and not with time.
/// </summary>
internal sealed class Traction(double track, Dice dice)
{
    private const double Patch = 0.02;

    // Variances, set just above the scatter of a real EV3's repeated moves: m² a metre, rad² a metre, rad² a radian, m² a radian.
    private const double ForwardByDistance = 2.2e-4, TurnByDistance = 2.1e-3, TurnByTurn = 8e-4, SidewaysByTurn = 4e-5;

    private double leftOfPatch, forwardLuck, turnLuck, sidewaysLuck;

    /// <summary>The motion while the tyres roll two short distances, in metres.</summary>
    public Displacement Roll(double left, double right)
    {
        double rolled = (Math.Abs(left) + Math.Abs(right)) / 2, forward = (left + right) / 2, turn = (right - left) / track;
        if (leftOfPatch <= 0)
        {
            (forwardLuck, turnLuck, sidewaysLuck) = (dice.Gaussian(1), dice.Gaussian(1), dice.Gaussian(1));
            leftOfPatch += Patch;
        }

        leftOfPatch -= rolled;
        double share = rolled / Patch;
        return new Displacement(
            forward + forwardLuck * Math.Sqrt(share * ForwardByDistance * Math.Abs(forward)),
            sidewaysLuck * Math.Sqrt(share * SidewaysByTurn * Math.Abs(turn)),
            turn + turnLuck * Math.Sqrt(share * (TurnByDistance * rolled + TurnByTurn * Math.Abs(turn))));
    }
}
