using MindstormsNav.Core;
using MindstormsNav.Maps;
using static System.FormattableString;

namespace MindstormsNav.Cli;

/// <summary>Catches places that were typed in the wrong unit.</summary>
internal static class Places
{
    /// <summary>Refuses a place far outside the map. One a little outside may be meant, as a map need not be a closed room.</summary>
    public static void Check(string name, Point? place, Map? map)
    {
        if (place is Point point && map?.Bounds is Bounds bounds
            && !bounds.Grown(2 * Math.Max(2, bounds.Width + bounds.Height)).Contains(point))
        {
            throw new InputException(
                Invariant($"{name} {point} is far outside the map, which spans x {bounds.MinX:0.##} to {bounds.MaxX:0.##} m ")
                + Invariant($"and y {bounds.MinY:0.##} to {bounds.MaxY:0.##} m. Bare numbers are metres; for centimetres type 84cm,30cm."));
        }
    }
}
