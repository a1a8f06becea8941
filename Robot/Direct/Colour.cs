namespace MindstormsNav;

/// <summary>The colours that LEGO's sensors tell apart. The numbers are those of a run log.</summary>
public enum Colour
{
    /// <summary>Nothing is near enough.</summary>
    None,

    /// <summary>Black.</summary>
    Black,

    /// <summary>Blue.</summary>
    Blue,

    /// <summary>Green.</summary>
    Green,

    /// <summary>Yellow.</summary>
    Yellow,

    /// <summary>Red.</summary>
    Red,

    /// <summary>White.</summary>
    White,

    /// <summary>Brown.</summary>
    Brown,
}
