using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>Drives manoeuvres by the clock alone. It adds up its own orders, and never looks at an encoder or a sensor.</summary>
public sealed class OpenLoop : IBehaviour
{
    /// <summary>Metres. A turn counts as the way that a point this far from the centre goes, so that every manoeuvre has a size.</summary>
    private const double Arm = 0.1;

    private readonly Manoeuvre[] manoeuvres;
    private readonly Pilot pilot;
    private int current;
    private double ordered;

    /// <summary>Makes the behaviour for one drive.</summary>
    public OpenLoop(IEnumerable<Manoeuvre> manoeuvres, ControlOptions control) =>
        (this.manoeuvres, pilot) = ([.. manoeuvres.Where(part => Require.Finite(Size(part), nameof(manoeuvres)) > 0)], new Pilot(control));

    /// <inheritdoc/>
    public IReadOnlyList<Point> Path { get; init; } = [];

    /// <inheritdoc/>
    public Decision Decide(Situation situation)
    {
        pilot.Observe(situation);
        if (current == manoeuvres.Length)
        {
            return Decision.Done;
        }

        // The part of the last order that went along this manoeuvre.
        (Manoeuvre part, Twist last) = (manoeuvres[current], situation.LastOrder);
        double size = Size(part);
        ordered += situation.Elapsed * (last.Speed * part.Length + Arm * Arm * last.TurnRate * part.Turn) / size;
        if (size - ordered < 0.0005)
        {
            (current, ordered) = (current + 1, 0);
            return Twist.Zero;
        }

        double pace = Pace.ApproachSpeed(size - ordered, pilot.Control) / size;
        return pilot.Order(new Twist(part.Length * pace, part.Turn * pace));
    }

    private static double Size(Manoeuvre part) => double.Hypot(part.Length, Arm * part.Turn);
}
