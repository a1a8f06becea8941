namespace MindstormsNav.Sensors;

/// <summary>The two nearest echoes that a sonar may hear. It reports the first that it does hear.</summary>
internal readonly record struct Echoes(Echo First, Echo Second)
{
    public static Echoes None => new(Echo.None, Echo.None);

    /// <summary>The single likeliest range; infinity if no echo is likelier than either.</summary>
    public double Likeliest => First.Chance >= 0.5 ? First.Range : Second.Chance >= 0.5 ? Second.Range : double.PositiveInfinity;

    public Echoes With(Echo echo) =>
        echo.Chance <= 0 || echo.Range >= Second.Range ? this : echo.Range < First.Range ? new(echo, First) : new(First, echo);
}
