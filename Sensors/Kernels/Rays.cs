using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>One sensor's ray as seen from each of many poses. Indices count vectors, not poses.</summary>
internal ref struct Rays
{
    /// <summary>The vectors of scratch space that each vector of poses needs.</summary>
    public const int Scratch = 5;

    private readonly ReadOnlySpan<Vector<float>> x, y, theta;
    private readonly Span<Vector<float>> sin, cos;
    private Point? place;
    private Vector<float> mountX, mountY, mountTheta, mountSin, mountCos;

    [MethodImpl(Hot)]
    public Rays(Poses poses, Span<Vector<float>> scratch)
    {
        x = Poses.Lanes(poses.X);
        y = Poses.Lanes(poses.Y);
        theta = Poses.Lanes(poses.Theta);
        sin = scratch[..x.Length];
        cos = scratch.Slice(x.Length, x.Length);
        Notes = scratch[(2 * x.Length)..];
        for (int i = 0; i < x.Length; i++)
        {
            (sin[i], cos[i]) = SinCos(theta[i]);
        }
    }

    /// <summary>Three vectors for each vector of poses, where a caster may keep what depends on the origins alone.</summary>
    public Span<Vector<float>> Notes { get; }

    /// <summary>Whether the rays start where those before did, as a scanner's do, so that the notes still hold.</summary>
    public bool SameOrigins { get; private set; }

    [MethodImpl(Hot)]
    public void Aim(Pose mount)
    {
        (SameOrigins, place) = (place == mount.Position, mount.Position);
        (mountX, mountY, mountTheta) = (All(mount.X), All(mount.Y), All(Angles.Wrap(mount.Theta)));
        (mountSin, mountCos) = SinCos(mountTheta);
    }

    [MethodImpl(Inline)]
    public readonly (Vector<float> X, Vector<float> Y) Origin(int i) =>
        (Fma(sin[i], -mountY, Fma(cos[i], mountX, x[i])), Fma(cos[i], mountY, Fma(sin[i], mountX, y[i])));

    [MethodImpl(Inline)]
    public readonly (Vector<float> X, Vector<float> Y) Direction(int i) =>
        (Fma(sin[i], -mountSin, cos[i] * mountCos), Fma(sin[i], mountCos, cos[i] * mountSin));

    /// <summary>Turns a vector from the world's frame into the robot's.</summary>
    [MethodImpl(Inline)]
    public readonly (Vector<float> Forward, Vector<float> Left) ToRobot(int i, Vector<float> dx, Vector<float> dy) =>
        (Fma(dx, cos[i], dy * sin[i]), dy * cos[i] - dx * sin[i]);

    /// <summary>The part of a vector in the robot's frame that lies along the ray.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> Along(Vector<float> forward, Vector<float> left) => Fma(forward, mountCos, left * mountSin);

    /// <summary>The part of it that points to the ray's left.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> Across(Vector<float> forward, Vector<float> left) => Fma(forward, -mountSin, left * mountCos);

    /// <summary>The direction in <paramref name="count"/> even steps around the circle from +x: the whole steps, and the rest.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<int> HeadingStep(int i, int count, out Vector<float> fraction)
    {
        Vector<float> turns = (theta[i] + mountTheta) * All(1 / Math.Tau), steps = (turns - Vector.Floor(turns)) * All(count);

        // Unsigned, so that even a pose of NaNs gives an index inside a table.
        Vector<int> whole = Vector.AsVectorInt32(
            Vector.Min(Vector.AsVectorUInt32(Vector.ConvertToInt32Native(steps)), new Vector<uint>((uint)count - 1)));
        fraction = steps - Vector.ConvertToSingle(whole);
        return whole;
    }
}

/// <summary>Finds the range to the first obstacle along each ray.</summary>
internal interface IRayCaster
{
    /// <summary>Gives metres; a ray that meets nothing gets a range beyond any sensor's.</summary>
    void Cast(in Rays rays, Span<Vector<float>> ranges);
}
