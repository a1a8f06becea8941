using MindstormsNav.Sensors;

namespace MindstormsNav.Localization;

/// <summary>
/// The rays of a reading that a filter uses: those that the options list, or else an even spread from the first to the last.
/// </summary>
internal readonly struct BeamChoice(SensorReading reading, LocalizerOptions options)
{
    private readonly int available = reading.RayCount;
    private readonly bool listed = reading.Beams is not null && options.BeamIndices.Count > 0;

    public int Count => listed ? options.BeamIndices.Count : Math.Min(options.Beams, available);

    /// <summary>The index of a chosen ray; null for a listed one that the reading does not have. A single one is the middle.</summary>
    public int? this[int i] => listed
        ? options.BeamIndices[i] is >= 0 and int index && index < available ? index : null
        : Count == 1 ? available / 2 : (int)Math.Round(i * (available - 1.0) / (Count - 1));
}
