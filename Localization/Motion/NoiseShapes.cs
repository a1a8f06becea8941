using System.Numerics;
using System.Runtime.CompilerServices;
using MindstormsNav.Core;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Localization;

/// <summary>What the motion models need of their errors' form and shape.</summary>
internal static class NoiseShapes
{
    // Keeps the density of a noiseless step finite.
    private const double LeastDeviation = 1e-6;

    public static double Size(this NoiseForm form, double amount) => form == NoiseForm.Linear ? Math.Abs(amount) : amount * amount;

    public static double Sample(this NoiseShape shape, double deviation, Random random) =>
        shape == NoiseShape.Normal ? Normal.Sample(deviation, random) : Triangular.Sample(deviation, random);

    public static double Density(this NoiseShape shape, double error, double deviation) => shape == NoiseShape.Normal
        ? Normal.Density(error, Math.Max(deviation, LeastDeviation))
        : Triangular.Density(error, Math.Max(deviation, LeastDeviation));

    /// <summary>Three independent errors of unit variance for each particle of a vector.</summary>
    [MethodImpl(Inline)]
    public static (Vector<float> A, Vector<float> B, Vector<float> C) SampleThree(this NoiseShape shape, in VectorRandom random, int vector)
    {
        (Vector<float> a, Vector<float> b) = random.NormalPair(vector, 0);
        (Vector<float> c, _) = random.NormalPair(vector, 1);
        return shape == NoiseShape.Normal ? (a, b, c) : (ToTriangular(a), ToTriangular(b), ToTriangular(c));
    }

    /// <summary>The triangular deviate that has the same share of draws below it as a normal one.</summary>
    private static Vector<float> ToTriangular(Vector<float> normal) =>
        Vector.CopySign((All(1) - Vector.SquareRoot(All(2) * NormalCumulative(-Vector.Abs(normal)))) * All(Math.Sqrt(6)), normal);
}
