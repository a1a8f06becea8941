namespace MindstormsNav.Simulation;

/// <summary>A geared motor with its encoder, in degrees. Its speed follows what the firmware asks for with a first-order lag.</summary>
internal sealed class VirtualMotor(bool isMedium, Dice dice)
{
    // Time constants in seconds. No regulator drives against its target's sign, so slowing down takes longer than speeding up.
    private const double Rising = 0.07, Falling = 0.1, Coasting = 0.13, Braking = 0.03;

    // Degrees of play either way between the encoder and the axle.
    private const double Backlash = 2;

    // The share of full power that friction takes.
    private const double Friction = 0.04;

    private readonly double strength = 1 + dice.Tolerance(0.03);
    private double target, lag = Coasting, shaft, counted = dice.Between(0, 1);

    public bool IsMedium => isMedium;

    /// <summary>Degrees a second under load: about 100 for each volt of the battery, and half as much again for the medium motor.</summary>
    public double TopSpeed => strength * VirtualBrick.BatteryVolts * (isMedium ? 150 : 105);

    /// <summary>Degrees a second.</summary>
    public double Speed { get; private set; }

    /// <summary>The angle of the axle, which trails the encoder by the play in the gears.</summary>
    public double Axle { get; private set; } = dice.Between(-Backlash, Backlash);

    /// <summary>The encoder's whole degrees since the world began.</summary>
    public int Count => (int)(long)Math.Floor(counted);

    public bool IsUnplugged { get; set; }

    public bool IsStalled { get; set; }

    /// <summary>Regulates towards a speed.</summary>
    public void Run(double speed)
    {
        target = Math.Clamp(speed, -TopSpeed, TopSpeed);
        lag = target * Speed >= 0 && Math.Abs(target) < Math.Abs(Speed) ? Falling : Rising;
    }

    /// <summary>Applies a share of full power, from -1 to 1, with no regulation.</summary>
    public void Power(double duty) => Run(Math.Sign(duty) * Math.Max(0, Math.Abs(duty) - Friction) / (1 - Friction) * TopSpeed);

    public void Coast() => (target, lag) = (0, Coasting);

    public void Brake() => (target, lag) = (0, Braking);

    /// <summary>Pulls back to a count.</summary>
    public void Hold(int count) => (target, lag) = (Math.Clamp(12.0 * (count - Count), -TopSpeed, TopSpeed), Braking);

    public void Step()
    {
        (double wanted, double seconds) = IsUnplugged ? (0, Coasting) : (target, lag);
        Speed += (wanted - Speed) * World.Tick / seconds;
        if (IsStalled || (wanted == 0 && Math.Abs(Speed) < 5))
        {
            Speed = 0;
        }

        shaft += Speed * World.Tick;
        counted += IsUnplugged ? 0 : Speed * World.Tick;
        Axle = Math.Clamp(Axle, shaft - Backlash, shaft + Backlash);
    }
}
