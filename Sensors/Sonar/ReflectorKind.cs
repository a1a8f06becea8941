namespace MindstormsNav.Sensors;

/// <summary>The shapes that send a ping straight back.</summary>
internal enum ReflectorKind
{
    /// <summary>One side of a wall. Like a mirror, it answers only from the foot of the perpendicular.</summary>
    Face,

    /// <summary>An inside corner, which sends sound back the way it came; or a cylinder, which is about as loud.</summary>
    Corner,

    /// <summary>An outside corner or a wall's end.</summary>
    Edge,
}
