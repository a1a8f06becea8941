using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>One sensor's ray as seen from each of many poses. Indices count vectors, not poses.</summary>
internal readonly ref struct Rays
{
    private readonly Poses poses;
    private readonly Pose mount;
    private readonly ReadOnlySpan<Vector<float>> x, y, theta, sin, cos;
    private readonly Vector<float> mountX, mountY, mountTheta, mountSin, mountCos;

    [MethodImpl(Hot)]
    public Rays(Poses poses, ReadOnlySpan<Vector<float>> sin, ReadOnlySpan<Vector<float>> cos, Pose mount)
    {
        this.poses = poses;
        this.mount = mount;
        this.sin = sin;
        this.cos = cos;
        x = Poses.Lanes(poses.X);
        y = Poses.Lanes(poses.Y);
        theta = Poses.Lanes(poses.Theta);
        (mountX, mountY, mountTheta) = (All(mount.X), All(mount.Y), All(Angles.Wrap(mount.Theta)));
        (mountSin, mountCos) = SinCos(mountTheta);
    }

    /// <summary>The same rays, starting a distance further along.</summary>
    public Rays Advanced(double metres) => new(poses, sin, cos, mount.ToWorld(new Pose(metres, 0, 0)));

    [MethodImpl(Inline)]
    public (Vector<float> X, Vector<float> Y) Origin(int i) =>
        (Fma(cos[i], mountX, x[i]) - sin[i] * mountY, Fma(cos[i], mountY, Fma(sin[i], mountX, y[i])));

    [MethodImpl(Inline)]
    public (Vector<float> X, Vector<float> Y) Direction(int i) => (cos[i] * mountCos - sin[i] * mountSin, Fma(sin[i], mountCos, cos[i] * mountSin));

    /// <summary>The direction as the nearest of <paramref name="count"/> even steps around the circle, starting from +x.</summary>
    [MethodImpl(Inline)]
    public Vector<int> HeadingStep(int i, int count)
    {
        Vector<float> turns = Fma(theta[i] + mountTheta, All(1 / Math.Tau), All(0.5 / count));
        Vector<int> step = Vector.ConvertToInt32Native((turns - Vector.Floor(turns)) * All(count));

        // Unsigned, so that even a pose of NaNs gives an index inside a table.
        return Vector.AsVectorInt32(Vector.Min(Vector.AsVectorUInt32(step), new Vector<uint>((uint)count - 1)));
    }
}

/// <summary>Finds the range to the first obstacle along each ray.</summary>
internal interface IRayCaster
{
    /// <summary>Gives metres; a ray that meets nothing gets a range beyond any sensor's.</summary>
    void Cast(in Rays rays, Span<Vector<float>> ranges);
}
