using MindstormsNav.Sensors;

namespace MindstormsNav.Calibration;

/// <summary>How far one echo accounts for a reading.</summary>
/// <param name="True">The echo's range.</param>
/// <param name="Read">The reading, in metres.</param>
/// <param name="Core">By the narrow part of the hits.</param>
/// <param name="Skirt">By the wide part.</param>
internal readonly record struct Hit(double True, double Read, double Core, double Skirt)
{
    public double Weight => Core + Skirt;

    /// <summary>Its weight in a regression, where the wide part counts for less.</summary>
    public double Precision => Core + Skirt / (BeamCauses.SkirtWidth * BeamCauses.SkirtWidth);
}

/// <summary>
/// A reading's density by each cause, times the cause's share. A sonar's hits are by its first echo, its second, or neither.
/// </summary>
internal readonly record struct BeamCauses(double Range, Hit First, Hit Second, double Unheard, double Early, double Background)
{
    /// <summary>
    /// Real hits are sharp nearby and blunt far off. One Gaussian would fit the sharp ones and book the rest as random readings,
    /// so while fitting, a share of the hits may lie in a skirt this many times wider.
    /// </summary>
    public const double SkirtWidth = 5;

    public double Total => First.Weight + Second.Weight + Unheard + Early + Background + 1e-300;

    /// <summary>Both echoes, with their chances of being the cause.</summary>
    public Hit[] Hits => [Chance(First), Chance(Second)];

    private Hit Chance(Hit hit) => hit with { Core = hit.Core / Total, Skirt = hit.Skirt / Total };

    /// <summary>A sensor's mixture, with a share of its hits in the skirt.</summary>
    public sealed class Model(Sensor sensor, double skirt)
    {
        private readonly BeamMixture core = new(sensor.Noise, sensor.MaxRange);
        private readonly BeamMixture wide = new(sensor.Noise with { Deviation = SkirtWidth * sensor.Noise.Deviation }, sensor.MaxRange);

        public BeamCauses Explain(RangeSample sample)
        {
            (Echo first, Echo second) = sample.Expected;
            Reading reading = sample.Read(sensor);
            double range = reading.TryGetValue(out double metres) ? metres : double.PositiveInfinity;
            double hit = core.Noise.HitShare, missed = hit * (1 - first.Chance);
            return new BeamCauses(
                range,
                By(first, hit * first.Chance),
                By(second, missed * second.Chance),
                missed * (1 - second.Chance) * sensor.Specular.Unheard(reading, sensor.MaxRange),
                core.Noise.ShortShare * core.Early(reading, first.Range),
                core.Background(reading));

            Hit By(Echo echo, double share) => share == 0 ? default : new Hit(
                echo.Range,
                range,
                share * (1 - skirt) * core.Hit(reading, echo.Range),
                skirt == 0 ? 0 : share * skirt * wide.Hit(reading, echo.Range));
        }
    }
}
