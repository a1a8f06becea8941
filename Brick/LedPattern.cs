namespace MindstormsNav.Brick;

/// <summary>What the light around an EV3's buttons shows.</summary>
public enum LedPattern
{
    /// <summary>Dark.</summary>
    Off,

    /// <summary>Steady green.</summary>
    Green,

    /// <summary>Steady red.</summary>
    Red,

    /// <summary>Steady orange.</summary>
    Orange,

    /// <summary>Flashing green.</summary>
    GreenFlash,

    /// <summary>Flashing red.</summary>
    RedFlash,

    /// <summary>Flashing orange.</summary>
    OrangeFlash,

    /// <summary>Pulsing green.</summary>
    GreenPulse,

    /// <summary>Pulsing red.</summary>
    RedPulse,

    /// <summary>Pulsing orange.</summary>
    OrangePulse,
}
