namespace MindstormsNav.Sensors;

/// <summary>How a filter explains a range sensor's readings.</summary>
public enum RangeModel
{
    /// <summary>The beam mixture about the range of a thin ray.</summary>
    Ray,

    /// <summary>The beam mixture about the echoes of walls, corners and edges, as a real sonar hears them.</summary>
    Specular,

    /// <summary>The likelihood field: only the end point's distance from an obstacle counts.</summary>
    Field,

    /// <summary>The discrete beam model, in bins along the ray.</summary>
    Discrete,

    /// <summary>The region-reflection model: each arc of the cone may reflect, if no nearer one did.</summary>
    Region,
}
