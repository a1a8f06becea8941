namespace MindstormsNav.Sensors;

/// <summary>An echo that a sonar may hear.</summary>
/// <param name="Range">The metres that it would read; infinity for no echo.</param>
/// <param name="Chance">How likely it is to be heard.</param>
internal readonly record struct Echo(double Range, double Chance)
{
    public static Echo None => new(double.PositiveInfinity, 0);
}
