namespace MindstormsNav.Calibration;

/// <summary>How far each measurement was from its prediction, and how far it was expected to be.</summary>
internal sealed class Innovations(int count)
{
    public double[] Errors { get; } = new double[count];

    public double[] Variances { get; } = new double[count];

    /// <summary>The chance that each is no outlier.</summary>
    public double[] Weights { get; } = new double[count];

    /// <summary>The negative log likelihood of them all.</summary>
    public double Loss { get; set; }
}
