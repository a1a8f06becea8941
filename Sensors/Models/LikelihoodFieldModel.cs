using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Sensors;

/// <summary>
/// Scores a reading by how far its end point is from any obstacle (Probabilistic Robotics, table 6.3). It is smooth and fast,
/// but sees through walls, learns nothing from a missing echo, and is not a normalised density.
/// </summary>
internal sealed class LikelihoodFieldModel : VectorRangeModel
{
    private const double MostCells = 4e6;

    private readonly Map map;
    private readonly BeamMixture mixture;
    private readonly Lazy<(GridFrame Frame, float[] Densities)> table;

    public LikelihoodFieldModel(Sensor sensor, Map map)
    {
        (this.map, mixture) = (map, new BeamMixture(sensor.Noise, sensor.MaxRange));
        table = new Lazy<(GridFrame, float[])>(() =>
        {
            // The margin's cells are beyond the Gaussian, so end points off the table can take the value of its edge.
            double reach = 6 * sensor.Noise.Deviation;
            Bounds bounds = map.Bounds.Grown(reach);
            GridFrame frame = GridFrame.Covering(bounds, Math.Max(sensor.Noise.Deviation / 8, Math.Sqrt(bounds.Width * bounds.Height / MostCells)));
            float far = (float)Density(reach);
            return (frame, Array.ConvertAll(map.Clearances(frame, reach), clearance => clearance < reach ? (float)Density(clearance) : far));
        });
    }

    public override double LogLikelihood(Pose pose, RangeReading reading) => reading.Distance.TryGetValue(out double range)
        ? SensorModels.Log(Density(map.Clearance(pose.ToWorld(reading.Mount).ToWorld(new Point(range, 0)))))
        : 0;

    [MethodImpl(VectorMath.Hot)]
    protected override void Densities(in Rays rays, Reading reading, Span<Vector<float>> densities)
    {
        if (!reading.TryGetValue(out double range))
        {
            densities.Fill(Vector<float>.One);
            return;
        }

        (GridFrame frame, float[] cells) = table.Value;
        var index = new CellIndex(frame);
        Rays ends = rays.Advanced(range);
        for (int i = 0; i < densities.Length; i++)
        {
            (Vector<float> x, Vector<float> y) = ends.Origin(i);
            densities[i] = Vector.AsVectorSingle(Tables.Gather(cells, index.Of(x, y, out _, out _)));
        }
    }

    private double Density(double clearance) =>
        mixture.Noise.HitShare * Normal.Density(clearance, mixture.Noise.Deviation) + (1 - mixture.Noise.HitShare) / mixture.MaxRange;
}
