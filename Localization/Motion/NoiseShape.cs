namespace MindstormsNav.Localization;

/// <summary>The distribution that a motion model's errors follow.</summary>
public enum NoiseShape
{
    /// <summary>Gaussian.</summary>
    Normal,

    /// <summary>Triangular, with the same variance.</summary>
    Triangular,
}
