using System.Numerics;
using System.Runtime.CompilerServices;

namespace MindstormsNav.Core;

/// <summary>
/// Elementary functions as short polynomials, good to a few parts in a million. They skip the special cases that make the
/// runtime's own twice as slow. <see cref="Vector{T}"/> is as wide as the processor allows, on x64 and on Arm alike.
/// </summary>
internal static class VectorMath
{
    /// <summary>For small functions that kernels are built from.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For kernels: optimised from the first call, since a short run is over before tiered compilation would act, and never inlined,
    /// so that each has the registers to itself.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    [MethodImpl(Inline)]
    public static Vector<float> All(double value) => new((float)value);

    /// <summary>a * b + c.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Fma(Vector<float> a, Vector<float> b, Vector<float> c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>The value in the lanes where the mask is set, and zero in the others.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Where(Vector<int> mask, Vector<float> value) => Vector.AsVectorSingle(mask) & value;

    [MethodImpl(Inline)]
    public static Vector<float> Clamp(Vector<float> x, Vector<float> least, Vector<float> most) =>
        Vector.MinNative(Vector.MaxNative(x, least), most);

    public static float Largest(Vector<float> lanes)
    {
        float largest = lanes[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        return largest;
    }

    [MethodImpl(Inline)]
    public static Vector<float> Wrap(Vector<float> angle) => Fma(Vector.Round(angle * All(1 / Math.Tau)), All(-Math.Tau), angle);

    [MethodImpl(Inline)]
    public static (Vector<float> Sin, Vector<float> Cos) SinCos(Vector<float> angle)
    {
        // Each half turn taken off the angle flips both signs. What remains is within ±π/2.
        Vector<float> halfTurns = Vector.Round(angle * All(1 / Math.PI));
        Vector<float> x = Fma(halfTurns, All(-Math.PI), angle), s = x * x;
        Vector<float> flip = Vector.AsVectorSingle(Vector.ConvertToInt32Native(halfTurns) << 31);
        Vector<float> sin =
            x * Fma(s, Fma(s, Fma(s, Fma(s, All(2.600054e-06), All(-0.00019806615)), All(0.0083330173)), All(-0.16666657)), All(1));
        Vector<float> cos =
            Fma(s, Fma(s, Fma(s, Fma(s, All(2.3194381e-05), All(-0.0013855927)), All(0.041663989)), All(-0.49999932)), All(1));
        return (sin ^ flip, cos ^ flip);
    }

    /// <summary>The arc cosine, for cosines from 0 to 1.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Acos(Vector<float> x) => Vector.SquareRoot(Vector.MaxNative(All(1) - x, All(0)))
        * Fma(x, Fma(x, Fma(x, Fma(x, Fma(x, All(-0.0049111547), All(0.020620025)), All(-0.04592721)), All(0.088171053)), All(-0.21454282)),
            All(1.5707957));

    /// <summary>e to a power of at most 80. It levels off below -60, since denormal numbers are very slow.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Exp(Vector<float> x)
    {
        Vector<float> power = Vector.MaxNative(x, All(-60)) * All(1.4426950408889634), whole = Vector.Round(power), f = power - whole;
        Vector<float> rest = Fma(f, Fma(f, Fma(f, Fma(f, All(0.0096817571), All(0.055919757)), All(0.24022024)), All(0.69312152)), All(1));
        return Vector.AsVectorSingle(Vector.AsVectorInt32(rest) + (Vector.ConvertToInt32Native(whole) << 23));
    }

    /// <summary>The natural logarithm of a positive number.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Log(Vector<float> x)
    {
        // Split x into a power of two and a factor between √½ and √2 (0x3F3504F3 is √½), and use the series of atanh.
        Vector<int> exponent = (Vector.AsVectorInt32(x) - new Vector<int>(0x3F3504F3)) >> 23;
        Vector<float> factor = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (exponent << 23));
        Vector<float> t = (factor - All(1)) / (factor + All(1)), s = t * t;
        return Fma(Vector.ConvertToSingle(exponent), All(0.6931471805599453),
            t * Fma(s, Fma(s, Fma(s, All(2.0 / 7), All(0.4)), All(2.0 / 3)), All(2)));
    }

    /// <summary>The standard normal distribution function, by the same series as <see cref="Normal.Cumulative"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> NormalCumulative(Vector<float> z)
    {
        Vector<float> t = All(1) / Fma(Vector.Abs(z), All(0.2316419), All(1));
        Vector<float> series =
            Fma(t, Fma(t, Fma(t, Fma(t, All(1.330274429), All(-1.821255978)), All(1.781477937)), All(-0.356563782)), All(0.319381530));
        Vector<float> tail = Exp(z * z * All(-0.5)) * All(0.3989422804014327) * t * series;
        return Vector.ConditionalSelect(Vector.LessThan(z, All(0)), tail, All(1) - tail);
    }
}
