using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Localization;

/// <summary>
/// Decides how much each reading counts. From nearly the same pose a sensor makes nearly the same error, so a reading counts
/// in proportion to how far the sensor has moved since its last: not at all at rest, and no more on a fast link than on a slow one.
/// </summary>
internal sealed class NoveltyPolicy
{
    /// <summary>After this much driving, or this much turning, a reading counts as independent of the last.</summary>
    private const double Metres = 0.05, Radians = 10 * Math.PI / 180;

    /// <summary>A reading worth less than this is not worth an update.</summary>
    private const double Least = 0.25;

    private readonly Dictionary<(int Sensor, int Landmark), (double Progress, double Turret)> lastUsed = new(64);

    /// <summary>The motion so far, in independent readings.</summary>
    public double Progress { get; private set; }

    public static double Of(Displacement moved) => moved.Length / Metres + Math.Abs(moved.Turn) / Radians;

    public void Advance(Displacement moved) => Progress += Of(moved);

    public void Forget() => lastUsed.Clear();

    /// <summary>
    /// The power, from 0 to 1, for a sensor's reading; above 0 it counts as used. <paramref name="unapplied"/> is the progress that
    /// the filter has not been moved by yet.
    /// </summary>
    public double Take(int sensor, SensorReading reading, double unapplied)
    {
        // Each landmark is news of its own. Those without an identity are told apart by their direction.
        var key = (sensor, reading.Sighting is Sighting seen ? seen.Id ?? (int)Math.Floor(seen.Bearing / Radians) : 0);
        double now = Progress + unapplied;
        double novelty = lastUsed.TryGetValue(key, out var last)
            ? now - last.Progress + Math.Abs(reading.TurretAngle - last.Turret) / Radians
            : 1;
        if (novelty < Least)
        {
            return 0;
        }

        lastUsed[key] = (now, reading.TurretAngle);
        return Math.Min(1, novelty);
    }
}
