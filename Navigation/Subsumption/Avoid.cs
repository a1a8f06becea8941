using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>Stops for an obstacle near ahead, and turns on the spot until the way is clear. Otherwise it passes.</summary>
/// <param name="control">Limits.</param>
/// <param name="radius">The robot's radius, in metres.</param>
public sealed class Avoid(ControlOptions control, double radius) : IBehaviour
{
    private readonly Pilot pilot = new(control);
    private readonly Headway headway = new(Require.Positive(radius));
    private bool turning;

    /// <summary>Metres from the robot's rim at which it stops. The default is 6 cm; the way is clear again at twice this.</summary>
    public double Distance { get; init => field = Require.Positive(value); } = 0.06;

    /// <summary>The side to turn to. The default is the right.</summary>
    public Side Towards { get; init; } = Side.Right;

    /// <inheritdoc/>
    public Decision Decide(Situation situation)
    {
        pilot.Observe(situation);
        headway.Observe(situation);
        double room = headway.Metres - pilot.Pending.Forward;
        turning = turning ? room < 2 * Distance : room < Distance && situation.LastOrder.Speed > 0;
        return turning ? new Twist(0, pilot.Order(new Twist(0, Towards.Sign() * pilot.Control.MaxTurnRate / 2)).TurnRate) : Decision.Pass;
    }
}
