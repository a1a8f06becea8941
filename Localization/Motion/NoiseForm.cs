namespace MindstormsNav.Localization;

/// <summary>How a step's size turns into variance.</summary>
public enum NoiseForm
{
    /// <summary>Variance grows with |turn| and |drive|, so it adds up along a path whatever the cycle rate.</summary>
    Linear,

    /// <summary>Variance grows with turn² and drive², as in nav2's amcl. The spread then depends on the length of the steps.</summary>
    Squared,
}
