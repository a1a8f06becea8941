using MindstormsNav.Brick;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Benchmarks;

/// <summary>A virtual motor that bears a steady load, and is turned to one angle after another.</summary>
/// <param name="Robot">The built-in robot, whose motor B it is.</param>
/// <param name="Link">The link.</param>
/// <param name="Load">A share of the stall torque. A positive one pulls backwards.</param>
internal sealed record LoadedArm(string Robot, LinkKind Link, double Load)
{
    /// <summary>Seconds for which it is watched after each move.</summary>
    private const double Watched = 3;

    /// <summary>Whether it is the medium motor on port A instead.</summary>
    public bool IsMedium { get; init; }

    /// <summary>Whether it is the heaviest of motors, on a link whose round trips all take 125 ms.</summary>
    public bool IsSluggish { get; init; }

    /// <summary>Whether the load comes with the first move, so that no hold has shown it before.</summary>
    public bool IsUnannounced { get; init; }

    public ArmMove[] Run(int seed, int speed, params int[] positions)
    {
        RobotDescription robot = RobotFile.Load(Robot);
        var world = new SimulatedRobot(robot, new WallMap([]), default, Link, seed);
        VirtualMotor truth = world.Simulator.World.Motors[IsMedium ? 0 : 1]!;
        truth.Traits = IsSluggish ? MotorTraits.Heavy : truth.Traits;
        world.Simulator.Wire.SteadyRoundTrip = IsSluggish ? 0.125 : null;
        var session = new Session(robot.Brick!.Value, world.Connect, world.Clock, _ => { }, default);
        using var brick = new LegoBrick(new Rig(session, world.Clock, default));
        Motor motor = IsMedium ? brick.MotorA : brick.MotorB;
        if (!IsUnannounced)
        {
            motor.Brake();
            truth.Load = Load;
            brick.Wait(1);
        }

        motor.ResetTacho();
        int zero = truth.Count;
        truth.Load = Load;
        return [.. positions.Select(position => Move(zero + position, () => motor.MoveTo(speed, position)))];

        ArmMove Move(int target, Action move)
        {
            (double began, int from) = (world.Time, truth.Count);
            truth.ForgetExtremes();
            try
            {
                move();
            }
            catch (BrickException)
            {
                return new ArmMove(double.PositiveInfinity, world.Time - began, 0);
            }

            (double seconds, int atOnce) = (world.Time - began, truth.Count);
            brick.Wait(Watched);
            return new ArmMove(
                Math.Max(Math.Abs(atOnce - target), Math.Abs(truth.Count - target)),
                seconds,
                Load < 0 ? truth.Extremes.Highest - Math.Max(from, target) : Math.Min(from, target) - truth.Extremes.Lowest);
        }
    }
}

/// <summary>How one move went.</summary>
/// <param name="Miss">Degrees from the target, when the move returns or 3 s later; infinite if it was given up as stalled.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="Drop">The most degrees by which the load pulled the motor below both ends of the move.</param>
internal readonly record struct ArmMove(double Miss, double Seconds, double Drop);
