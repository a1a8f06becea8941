using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>
/// Drives manoeuvres by the clock alone: it adds up its own orders, and corrects nothing. The encoders only judge it, so that it fails
/// at the end if the wheels did not follow, as after a stall.
/// </summary>
public sealed class OpenLoop : IBehaviour
{
    // The numbers below were chosen by hand.

    /// <summary>Metres. A turn is measured by the arc of a point this far from the centre, so that a spin has a length too.</summary>
    private const double Arm = 0.1;

    /// <summary>Metres short of its end at which a manoeuvre is done.</summary>
    private const double Tolerance = 0.0005;

    // Wheels did not follow a manoeuvre if they are off by these metres or radians, plus a share of it. Free ones stay well within.
    private const double LengthSlack = 0.03, TurnSlack = 0.25, SlackShare = 0.1;

    /// <summary>Radians by which unequal motors may also veer in each metre.</summary>
    private const double VeerPerMetre = 0.1;

    private readonly Manoeuvre[] manoeuvres;
    private readonly Pilot pilot;
    private int current;
    private double ordered;
    private Manoeuvre driven;
    private Pose? odometry;
    private string? failure;

    /// <summary>Makes the behaviour for one drive.</summary>
    public OpenLoop(IEnumerable<Manoeuvre> manoeuvres, ControlOptions control)
    {
        this.manoeuvres = [.. manoeuvres.Where(part => Require.Finite(Size(part), nameof(manoeuvres)) > 0)];
        pilot = new Pilot(control);
    }

    /// <inheritdoc/>
    public IReadOnlyList<Point> Path { get; init; } = [];

    /// <inheritdoc/>
    public Decision Decide(Situation situation)
    {
        pilot.Observe(situation);
        if (current == manoeuvres.Length)
        {
            return failure is null ? Decision.Done : Decision.Fail(failure);
        }

        Displacement step = situation.Odometry - (odometry ?? situation.Odometry);
        (driven, odometry) = (new Manoeuvre(driven.Length + step.Forward, driven.Turn + step.Turn), situation.Odometry);

        // The part of the last order that went along this manoeuvre.
        Manoeuvre part = manoeuvres[current];
        Twist last = situation.LastOrder;
        double size = Size(part);
        ordered += situation.Elapsed * (last.Speed * part.Length + Arm * Arm * last.TurnRate * part.Turn) / size;
        if (size - ordered < Tolerance)
        {
            failure ??= Judge(part);
            (current, ordered, driven) = (current + 1, 0, default);
            return Twist.Zero;
        }

        double pace = Pace.ApproachSpeed(size - ordered, pilot.Control) / size;
        return pilot.Order(new Twist(part.Length * pace, part.Turn * pace));
    }

    private static double Size(Manoeuvre part) => double.Hypot(part.Length, Arm * part.Turn);

    private static string Describe(Manoeuvre part) =>
        FormattableString.Invariant($"{(long)Math.Round(100 * part.Length)} cm and {(long)Math.Round(Angles.ToDegrees(part.Turn))}°");

    private string? Judge(Manoeuvre part) =>
        Math.Abs(driven.Length - part.Length) > LengthSlack + SlackShare * Math.Abs(part.Length)
        || Math.Abs(driven.Turn - part.Turn) > TurnSlack + SlackShare * Math.Abs(part.Turn) + VeerPerMetre * Math.Abs(part.Length)
            ? $"The wheels did not follow their orders: they made {Describe(driven)} in place of {Describe(part)}."
            : null;
}
