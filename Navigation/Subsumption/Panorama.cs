using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Navigation;

/// <summary>The nearest echo in each direction from one place, and the way out that they leave.</summary>
internal sealed class Panorama
{
    private const int Sectors = 36;

    /// <summary>
    /// Sectors on each side of a direction that must be open too. A sonar hears a wall's end only when it points right at it.
    /// </summary>
    private const int Flank = 4;

    /// <summary>Metres assumed where nothing answered: silence may be open space, or a wall met at a slant.</summary>
    private const double Silence = 0.5;

    private readonly double[] nearest = new double[Sectors];

    public void Clear() => Array.Fill(nearest, double.PositiveInfinity);

    public void Observe(Situation situation)
    {
        foreach (SensorReading reading in situation.Readings.All)
        {
            if (reading.Sensor.MeasuresRange && reading.Distance.TryGetValue(out double range))
            {
                Point echo = situation.EchoOf(reading, range) - situation.Odometry.Position;
                int sector = ((int)Math.Round(echo.Angle / Math.Tau * Sectors) + Sectors) % Sectors;
                nearest[sector] = Math.Min(nearest[sector], echo.Length);
            }
        }
    }

    /// <summary>
    /// The most open direction in the odometry frame, with its room in metres. Of two alike it takes that nearer to a heading.
    /// </summary>
    public (double Direction, double Room) WayOut(double preferred)
    {
        (double direction, double room, double best) = (preferred, 0, double.NegativeInfinity);
        for (int sector = 0; sector < Sectors; sector++)
        {
            double angle = sector * Math.Tau / Sectors, open = double.PositiveInfinity;
            for (int aside = -Flank; aside <= Flank; aside++)
            {
                double range = nearest[(sector + aside + Sectors) % Sectors];
                open = Math.Min(open, double.IsFinite(range) ? range : Silence);
            }

            double score = Math.Min(open, 0.8) + 0.1 * Math.Cos(angle - preferred);
            (direction, room, best) = score > best ? (angle, open, score) : (direction, room, best);
        }

        return (direction, room);
    }
}
