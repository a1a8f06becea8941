namespace MindstormsNav.Simulation;

/// <summary>
/// A geared DC motor with its encoder, in degrees. It knows only the duty on its wires: regulating is the firmware's job.
/// </summary>
internal sealed class VirtualMotor(bool isMedium, double batteryVolts, Dice dice)
{
    // Degrees of play either way between the encoder and the axle.
    private const double Backlash = 2;

    // Degrees a second at full power with no friction, on a battery of the usual volts.
    private const double LargeFreeSpeed = 900, MediumFreeSpeed = 1340, UsualVolts = 7.8;

    private readonly double strength = (1 + dice.Tolerance(0.03)) * batteryVolts / UsualVolts;
    private double shaft, counted = dice.Between(0, 1);
    private double duty;
    private bool isShortedBetweenPulses;

    public bool IsMedium => isMedium;

    public MotorTraits Traits { get; set; } = MotorTraits.Middling;

    /// <summary>A steady torque that pulls it backwards, as a share of full power.</summary>
    public double Load { get; set; }

    /// <summary>Degrees a second.</summary>
    public double Speed { get; private set; }

    /// <summary>The angle of the axle, which trails the encoder by the play in the gears.</summary>
    public double Axle { get; private set; } = dice.Between(-Backlash, Backlash);

    /// <summary>The encoder's angle, of which it shows only whole degrees.</summary>
    public double Angle => counted;

    /// <summary>The encoder's whole degrees since the world began.</summary>
    public int Count => (int)(long)Math.Floor(counted);

    /// <summary>The lowest and the highest count since <see cref="ForgetExtremes"/>.</summary>
    public (int Lowest, int Highest) Extremes { get; private set; }

    /// <summary>The share of full power on its wires, from -1 to 1.</summary>
    public double Duty => duty;

    public bool IsUnplugged { get; set; }

    public bool IsStalled { get; set; }

    private double FreeSpeed => isMedium ? MediumFreeSpeed : LargeFreeSpeed;

    /// <summary>
    /// Applies a share of full power. With its wires shorted between the pulses, it also brakes down to that power's speed.
    /// </summary>
    public void Power(double share, bool shorted = true)
    {
        duty = Math.Clamp(share, -1, 1);
        isShortedBetweenPulses = shorted;
    }

    /// <summary>Leaves its wires open, so that only friction slows it.</summary>
    public void Coast() => Power(0, shorted: false);

    public void ForgetExtremes() => Extremes = (Count, Count);

    public void Step()
    {
        Speed = IsStalled ? 0 : NextSpeed();
        shaft += Speed * World.Tick;
        counted += IsUnplugged ? 0 : Speed * World.Tick;
        Axle = Math.Clamp(Axle, shaft - Backlash, shaft + Backlash);
        Extremes = (Math.Min(Extremes.Lowest, Count), Math.Max(Extremes.Highest, Count));
    }

    private double NextSpeed()
    {
        // Torques are shares of that at full power. The current is what the voltage drives against the motor's own.
        double electric = duty * strength - Speed / FreeSpeed;
        bool flows = !IsUnplugged && (isShortedBetweenPulses || electric * duty > 0);
        double torque = (flows ? electric : 0) - Load;
        if (Speed == 0 && Math.Abs(torque) <= Traits.Breakaway)
        {
            return 0;
        }

        double friction = Traits.Friction * Math.Sign(Speed == 0 ? torque : Speed);
        double next = Speed + (torque - friction) * FreeSpeed * World.Tick / Traits.Lag;
        return next * Speed < 0 ? 0 : next;
    }
}
