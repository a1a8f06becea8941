using MindstormsNav.Core;

namespace MindstormsNav.Navigation;

/// <summary>A behaviour's answer to one cycle. A <see cref="Core.Twist"/> converts to it.</summary>
public readonly record struct Decision
{
    /// <summary>Leaves this cycle to others.</summary>
    public static Decision Pass => default;

    /// <summary>Ends the run: the task is achieved.</summary>
    public static Decision Done => new() { Verdict = Verdict.Done };

    /// <summary>What kind of answer this is.</summary>
    public Verdict Verdict { get; private init; }

    /// <summary>The twist to drive; zero unless the verdict is to drive.</summary>
    public Twist Twist { get; private init; }

    /// <summary>Why it failed, for the user.</summary>
    public string? Reason { get; private init; }

    /// <summary>Radians to turn the turret to, from its mount's angle; null leaves it be.</summary>
    public double? TurretAngle { get; init; }

    /// <summary>The name of the behaviour that decided, where that is one of several.</summary>
    public string? Behaviour { get; init; }

    /// <summary>Metres by which a wall follower is too far from its wall, for the log and the charts.</summary>
    public double? WallError { get; init; }

    /// <summary>Drives a twist.</summary>
    public static implicit operator Decision(Twist twist) => Drive(twist);

    /// <summary>Drives a twist until the next cycle.</summary>
    public static Decision Drive(Twist twist)
    {
        Require.Finite(twist.Speed + twist.TurnRate, nameof(twist));
        return new Decision { Verdict = Verdict.Drive, Twist = twist };
    }

    /// <summary>Ends the run: the task cannot be achieved.</summary>
    public static Decision Fail(string reason) => new() { Verdict = Verdict.Failed, Reason = reason };
}
