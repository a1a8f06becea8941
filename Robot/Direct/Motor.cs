using MindstormsNav.Core;

namespace MindstormsNav;

/// <summary>
/// One motor of a <see cref="LegoBrick"/>. A speed of 1 is about 10 degrees a second; few batteries sustain more than 70.
/// An NXT is given at most 50, from which it still stops within a second of losing the link.
/// </summary>
public sealed class Motor
{
    private readonly Rig rig;
    private double zero;

    internal Motor(Rig rig, int port) => (this.rig, Port) = (rig, port);

    /// <summary>Whether it is mounted the other way round, so that its speeds and counts change sign. The default is false.</summary>
    public bool Reverse { get; set; }

    internal int Port { get; }

    internal int Sign => Reverse ? -1 : 1;

    /// <summary>
    /// Starts it at a speed from -100 to 100, and returns at once. It runs until told otherwise, or until the program ends.
    /// </summary>
    /// <remarks>If it is blocked, all motors stop, and the next call on the brick throws a <see cref="Brick.BrickException"/>.</remarks>
    public void On(int speed) => rig.Drive((Port, Sign * Require.Between(speed, -100, 100)));

    /// <summary>Turns it by some degrees, brakes, and only then returns. A negative speed or a negative angle turns it backwards.</summary>
    /// <exception cref="Brick.BrickException">The motor is blocked.</exception>
    public void On(int speed, int degrees) => rig.TurnTo(Pace(speed), slack: 0, After((double)Math.Sign(speed) * degrees));

    /// <summary>Turns it until <see cref="GetTachoCount"/> is at a position in degrees, brakes, and only then returns.</summary>
    /// <exception cref="Brick.BrickException">The motor is blocked.</exception>
    public void MoveTo(int speed, int position) => rig.TurnTo(Pace(speed), slack: 0, (Port, zero + (double)Sign * position));

    /// <summary>Stops it, and holds it there.</summary>
    public void Brake() => rig.Drive((Port, 0));

    /// <summary>Lets it coast.</summary>
    public void Off() => rig.Drive((Port, null));

    /// <summary>Degrees turned since connection, or since <see cref="ResetTacho"/>.</summary>
    public int GetTachoCount() => Sign * (int)(rig.Position(Port) - zero);

    /// <summary>Makes its present position zero.</summary>
    public void ResetTacho() => zero = rig.Position(Port);

    /// <summary>Its port, and its position after some degrees forwards from here.</summary>
    internal (int Port, double Degrees) After(double degrees) => (Port, rig.Position(Port) + Sign * degrees);

    /// <summary>The size of a speed for a move that must end.</summary>
    internal static double Pace(int speed) => speed is >= -100 and <= 100 and not 0
        ? Math.Abs(speed)
        : throw new ArgumentOutOfRangeException(nameof(speed), speed, "Must be between -100 and 100, and not zero.");
}
