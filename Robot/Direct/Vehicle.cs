using MindstormsNav.Core;

namespace MindstormsNav;

/// <summary>
/// Two motors as the wheels of a robot. Speeds are from -100 to 100. A move with degrees, which are the wheels' and not the robot's,
/// returns when it is done; one without returns at once, and goes on until the next.
/// </summary>
public sealed class Vehicle
{
    private readonly Rig rig;

    internal Vehicle(Rig rig, Motor left, Motor right) => (this.rig, Left, Right) = (rig, left, right);

    /// <summary>The left wheel's motor; B by default.</summary>
    public Motor Left { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>The right wheel's motor; C by default.</summary>
    public Motor Right { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>Degrees by which a move may miss, beyond what the motors make unavoidable.</summary>
    internal double Slack { get; set; }

    /// <summary>Drives straight ahead.</summary>
    public void Forward(int speed, int? degrees = null) => Move(speed, 1, 1, degrees);

    /// <summary>Drives straight back.</summary>
    public void Backward(int speed, int? degrees = null) => Move(speed, -1, -1, degrees);

    /// <summary>Turns on the spot, counter-clockwise.</summary>
    public void SpinLeft(int speed, int? degrees = null) => Move(speed, -1, 1, degrees);

    /// <summary>Turns on the spot, clockwise.</summary>
    public void SpinRight(int speed, int? degrees = null) => Move(speed, 1, -1, degrees);

    /// <summary>Curves to the left, with the left wheel slower by a percentage from 0 to 100. A negative speed reverses.</summary>
    public void TurnLeftForward(int speed, int turnPercent) => Move(speed, 1 - Require.Between(turnPercent, 0, 100) / 100, 1, null);

    /// <summary>Curves to the right, with the right wheel slower by a percentage from 0 to 100. A negative speed reverses.</summary>
    public void TurnRightForward(int speed, int turnPercent) => Move(speed, 1, 1 - Require.Between(turnPercent, 0, 100) / 100, null);

    /// <summary>Stops both wheels, and holds them.</summary>
    public void Brake() => rig.Drive((Left.Port, 0), (Right.Port, 0));

    /// <summary>Lets both wheels coast.</summary>
    public void Off() => rig.Drive((Left.Port, null), (Right.Port, null));

    private void Move(int speed, double leftShare, double rightShare, int? degrees)
    {
        Require.Between(speed, -100, 100);
        if (degrees is int turn)
        {
            int forwards = Math.Sign(speed) * turn;
            rig.TurnTo(Motor.Pace(speed), Slack, Left.After(leftShare * forwards), Right.After(rightShare * forwards));
        }
        else
        {
            rig.Drive((Left.Port, Left.Sign * leftShare * speed), (Right.Port, Right.Sign * rightShare * speed));
        }
    }
}
