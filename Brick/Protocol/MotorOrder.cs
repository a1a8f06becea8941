namespace MindstormsNav.Brick;

/// <summary>What one motor is to do. The default lets it coast.</summary>
/// <param name="Speed">-100 to 100; zero brakes, and null lets it coast.</param>
/// <param name="PulseSeconds">
/// If not zero, an EV3 turns the motor for just this long and then brakes it. The orders to brake that follow do not cut it short.
/// </param>
/// <param name="Sag">Degrees by which a load pulls the held motor backwards. An NXT's power allows for that load.</param>
internal readonly record struct MotorOrder(int? Speed, double PulseSeconds = 0, double Sag = 0)
{
    public static implicit operator MotorOrder(int? speed) => new(speed);
}
