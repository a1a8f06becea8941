using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Sensors;

/// <summary>The beam model of a sensor that measures along a thin ray.</summary>
internal sealed class RayModel : VectorRangeModel
{
    private readonly Map map;
    private readonly BeamMixture mixture;
    private readonly IRayCaster caster;

    public RayModel(Sensor sensor, Map map)
    {
        (this.map, mixture) = (map, new BeamMixture(sensor.Noise, sensor.MaxRange));
        caster = map is not WallMap walls ? RangeTable.For(map) : WallCaster.Suits(walls)
            ? new WallCaster(walls)
            : new WedgeCaster(walls, mixture.Reach);
    }

    public override double LogLikelihood(Pose pose, RangeReading reading) =>
        SensorModels.Log(mixture.Density(reading.Distance, map.CastRay(pose.ToWorld(reading.Mount), mixture.Reach)));

    [MethodImpl(VectorMath.Hot)]
    [SkipLocalsInit]
    protected override void Densities(ref Rays rays, Reading reading, Span<Vector<float>> densities)
    {
        caster.Cast(ref rays, densities);
        var kernel = new MixtureKernel(mixture, reading);
        foreach (ref Vector<float> lanes in densities)
        {
            Vector<float> expected = lanes;
            lanes = kernel.Hit(expected) + kernel.Others(expected);
        }
    }
}
