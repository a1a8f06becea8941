using System.Numerics;
using System.Runtime.CompilerServices;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Core;

/// <summary>Normal deviates for a vector of particles. Each is a hash of a key and the particle's number, whatever the vector's width.</summary>
internal readonly struct VectorRandom(Random random)
{
    private readonly Vector<uint> offset = new((uint)random.NextInt64()), salt = new((uint)random.NextInt64());

    /// <summary>Two independent standard normal deviates for each particle of a vector, by the Box-Muller method.</summary>
    /// <param name="vector">Which vector of the poses.</param>
    /// <param name="stream">Another number gives other deviates for the same particles.</param>
    [MethodImpl(Inline)]
    public (Vector<float> First, Vector<float> Second) NormalPair(int vector, int stream)
    {
        Vector<uint> bits = Vector<uint>.Indices + new Vector<uint>((uint)(vector * Vector<uint>.Count + stream * Poses.MaxLength)) + offset;
        bits = (bits ^ (bits >> 16)) * new Vector<uint>(0x7FEB352D);
        bits = (bits ^ (bits >> 15) ^ salt) * new Vector<uint>(0x846CA68B);
        bits = (bits ^ (bits >> 16)) * new Vector<uint>(0x9E3779B1);

        // The upper 20 bits give the radius, out to 5.4 deviations; the lower 12 give the direction.
        Vector<float> uniform = Fma(Vector.ConvertToSingle(Vector.AsVectorInt32(bits >> 12)), All(1.0 / (1 << 20)), All(0.5 / (1 << 20)));
        Vector<float> radius = Vector.SquareRoot(Vector.Abs(Log(uniform) * All(2)));
        (Vector<float> sin, Vector<float> cos) = SinCos(Vector.ConvertToSingle(Vector.AsVectorInt32(bits << 20)) * All(Math.PI / int.MaxValue));
        return (radius * cos, radius * sin);
    }
}
