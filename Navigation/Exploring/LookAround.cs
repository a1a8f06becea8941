using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>Turns once on the spot whenever it is asked to. Otherwise it passes.</summary>
internal sealed class LookAround(ControlOptions control) : IBehaviour
{
    /// <summary>Radians a second: slow enough for a reading every 4° or so over Bluetooth.</summary>
    private const double TurnRate = 1;

    private readonly Pilot pilot = new(control);
    private double? heading;
    private double wound, left;

    public bool Wanted { get; set; } = true;

    public Decision Decide(Situation situation)
    {
        pilot.Observe(situation);
        double turn = Angles.Wrap(situation.Odometry.Theta - (heading ?? situation.Odometry.Theta));
        (heading, wound) = (situation.Odometry.Theta, wound + turn);
        if (!Wanted)
        {
            return Decision.Pass;
        }

        // Turning back against all the turns so far keeps a cable from winding up, and a gyro's scale error from adding up.
        left = left == 0 || pilot.Resumed ? (wound > 0 ? -Math.Tau : Math.Tau) : left - turn;
        if (Math.Abs(left) > 0.3 && Math.Abs(left - pilot.Pending.Turn) > 0.2)
        {
            return pilot.Order(new Twist(0, Math.Sign(left) * TurnRate));
        }

        (Wanted, left) = (false, 0);
        return Decision.Pass;
    }
}
