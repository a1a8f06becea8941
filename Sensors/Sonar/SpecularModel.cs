using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>
/// The beam model of a real sonar. Smooth walls are mirrors to ultrasound, so the hit part lies about the nearest echoes that come
/// straight back from within a wide cone, and not about the range along the axis.
/// </summary>
internal sealed class SpecularModel : VectorRangeModel
{
    private readonly BeamMixture mixture;
    private readonly SpecularSettings settings;
    private readonly Lazy<IEchoCaster> caster;

    public SpecularModel(Sensor sensor, Map map)
    {
        (mixture, settings) = (new BeamMixture(sensor.Noise, sensor.MaxRange), sensor.Specular);
        Finder = new EchoFinder(map, settings, mixture.Reach);
        caster = new Lazy<IEchoCaster>(() => EchoCaster.Suits(Finder) ? new EchoCaster(Finder) : EchoTable.For(Finder));
    }

    public EchoFinder Finder { get; }

    public override double LogLikelihood(Pose pose, RangeReading reading) =>
        SensorModels.Log(Density(reading.Distance, Finder.Find(pose.ToWorld(reading.Mount))));

    public double Density(Reading reading, Echoes echoes)
    {
        (Echo first, Echo second) = echoes;
        double unheard = settings.Unheard(reading, mixture.MaxRange);
        double later = second.Chance * mixture.Hit(reading, second.Range) + (1 - second.Chance) * unheard;
        double hit = first.Chance * mixture.Hit(reading, first.Range) + (1 - first.Chance) * later;
        double beam = mixture.Noise.HitShare * hit
            + mixture.Noise.ShortShare * mixture.Early(reading, first.Range) + mixture.Background(reading);
        return (1 - settings.SelfEchoShare) * beam + SelfEcho(reading);
    }

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    protected override void Densities(ref Rays rays, Reading reading, Span<Vector<float>> densities)
    {
        Span<EchoVectors> heard = stackalloc EchoVectors[densities.Length];
        caster.Value.Cast(rays, heard);
        var kernel = new MixtureKernel(mixture, reading);
        Vector<float> unheard = All(mixture.Noise.HitShare * settings.Unheard(reading, mixture.MaxRange));
        Vector<float> self = All(SelfEcho(reading)), rest = All(1 - settings.SelfEchoShare);
        for (int i = 0; i < densities.Length; i++)
        {
            ref EchoVectors echoes = ref heard[i];
            Vector<float> later = Fma(echoes.SecondChance, kernel.Hit(echoes.SecondRange), (All(1) - echoes.SecondChance) * unheard);
            Vector<float> hit = Fma(echoes.FirstChance, kernel.Hit(echoes.FirstRange), (All(1) - echoes.FirstChance) * later);
            densities[i] = Fma(hit + kernel.Others(echoes.FirstRange), rest, self);
        }
    }

    private double SelfEcho(Reading reading) =>
        reading.TryGetValue(out double range) && range < settings.SelfEchoRange ? settings.SelfEchoShare / settings.SelfEchoRange : 0;
}
