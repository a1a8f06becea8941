using MindstormsNav.Brick;

namespace MindstormsNav;

/// <summary>What the program last asked of one motor: to coast, to brake, to run, or to turn to an angle and then brake.</summary>
internal sealed class MotorJob(int port, Device motor)
{
    private double? degreesPerSecond;

    public Axle Axle { get; } = new("motor", port, motor, reversed: false) { WaitsForFullPower = true };

    /// <summary>Why the last turn was stopped before its end; null if it was not.</summary>
    public BrickException? Failure { get; private set; }

    /// <summary>Whether a turn to an angle is under way.</summary>
    public bool IsTurning { get => field && !Servo.HasArrived; private set; }

    private Servo Servo => field ??= new Servo(Axle);

    /// <param name="speed">-100 to 100; zero brakes, and null coasts.</param>
    public void Run(double? speed)
    {
        // A loop that repeats its order must not hide a stall.
        if (!(degreesPerSecond * speed > 0))
        {
            Axle.ResetStallCheck();
        }

        (degreesPerSecond, IsTurning) = (speed * motor.DegreesPerSecond(), false);
    }

    public void TurnTo(double position, double speed, double slack, bool atOnce)
    {
        Run(0);
        Servo.Start(position, speed * motor.DegreesPerSecond(), slack, atOnce);
        (IsTurning, Failure) = (true, null);
    }

    /// <summary>Brakes it, unless it is coasting.</summary>
    public void Stop(BrickException why)
    {
        Failure = IsTurning ? why : Failure;
        Run(degreesPerSecond is null ? null : 0);
    }

    public MotorOrder Order(double cycle) =>
        IsTurning ? Servo.Order(cycle) : degreesPerSecond is double speed ? Axle.Order(speed) : Axle.Coast();
}
