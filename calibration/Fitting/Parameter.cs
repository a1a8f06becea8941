namespace MindstormsNav.Calibration;

/// <summary>One unknown of a likelihood.</summary>
/// <param name="Value">Its present value.</param>
/// <param name="IsVariance">Whether it scales a variance. It is then fitted by its logarithm, and stays positive.</param>
internal readonly record struct Parameter(double Value, bool IsVariance = false)
{
    /// <summary>Whether the fit leaves it as it is.</summary>
    public bool Held { get; init; }

    /// <summary>The value to expect before any data.</summary>
    public double Usual { get; init; }

    /// <summary>
    /// How far it may be from <see cref="Usual"/>, as a standard deviation (of a variance's logarithm); null for any distance.
    /// </summary>
    public double? Doubt { get; init; }

    /// <summary>The value on the scale that it is fitted on.</summary>
    public double Coordinate => IsVariance ? Math.Log(Value) : Value;

    /// <summary>How many doubts it is from the usual value.</summary>
    public double Surprise => Doubt is double doubt ? (IsVariance ? Math.Log(Value / Usual) : Value - Usual) / doubt : 0;

    public Parameter At(double coordinate) => this with { Value = IsVariance ? Math.Exp(Math.Clamp(coordinate, -32, 12)) : coordinate };
}
