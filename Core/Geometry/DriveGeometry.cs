namespace MindstormsNav.Core;

/// <summary>The kinematics of a differential drive. It keeps no state.</summary>
/// <param name="LeftDiameter">Metres.</param>
/// <param name="RightDiameter">Metres.</param>
/// <param name="Track">Metres between the wheels. Tyres scrub, so the effective track exceeds the measured one: calibrate it.</param>
/// <param name="CountsPerTurn">Encoder counts in one turn of a wheel; 360 on LEGO motors without gears.</param>
public sealed record DriveGeometry(double LeftDiameter, double RightDiameter, double Track, double CountsPerTurn = 360)
{
    /// <summary>Metres.</summary>
    public double LeftDiameter { get; init => field = Require.Positive(value); } = Require.Positive(LeftDiameter);

    /// <summary>Metres.</summary>
    public double RightDiameter { get; init => field = Require.Positive(value); } = Require.Positive(RightDiameter);

    /// <summary>Metres between the wheels.</summary>
    public double Track { get; init => field = Require.Positive(value); } = Require.Positive(Track);

    /// <summary>Encoder counts in one turn of a wheel.</summary>
    public double CountsPerTurn { get; init => field = Require.Positive(value); } = Require.Positive(CountsPerTurn);

    private double LeftMetresPerCount => Math.PI * LeftDiameter / CountsPerTurn;

    private double RightMetresPerCount => Math.PI * RightDiameter / CountsPerTurn;

    /// <summary>The twist that wheel speeds, in counts a second, give.</summary>
    public Twist ToTwist(Wheels countsPerSecond)
    {
        double left = countsPerSecond.Left * LeftMetresPerCount, right = countsPerSecond.Right * RightMetresPerCount;
        return new Twist((left + right) / 2, (right - left) / Track);
    }

    /// <summary>The arc driven while the encoders changed by <paramref name="counts"/>.</summary>
    public Displacement ToDisplacement(Wheels counts) => ToTwist(counts).Over(1);

    /// <summary>The wheel speeds, in counts a second, that give a twist.</summary>
    public Wheels ToWheelSpeeds(Twist twist)
    {
        double difference = twist.TurnRate * Track / 2;
        return new Wheels((twist.Speed - difference) / LeftMetresPerCount, (twist.Speed + difference) / RightMetresPerCount);
    }
}
