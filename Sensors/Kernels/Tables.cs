using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static MindstormsNav.Core.VectorMath;

namespace MindstormsNav.Sensors;

/// <summary>
/// What the precomputed tables share. They start as zeros, which take no memory until touched, and entries are filled on first use.
/// An entry's value does not depend on who fills it, so threads need no lock.
/// </summary>
internal static class Tables
{
    /// <summary>Reads four bytes at each index, which must be in range. Of 16-bit entries, that is two.</summary>
    [MethodImpl(Inline)]
    public static unsafe Vector<int> Gather<T>(T[] table, Vector<int> indices)
        where T : unmanaged
    {
        fixed (T* first = table)
        {
            if (Avx2.IsSupported && Vector<int>.Count == Vector256<int>.Count)
            {
                return sizeof(T) == 2
                    ? Avx2.GatherVector256((int*)first, indices.AsVector256(), 2).AsVector()
                    : Avx2.GatherVector256((int*)first, indices.AsVector256(), 4).AsVector();
            }

            Vector<int> values = default;
            for (int lane = 0; lane < Vector<int>.Count; lane++)
            {
                ((int*)&values)[lane] = Unsafe.ReadUnaligned<int>(first + indices[lane]);
            }

            return values;
        }
    }
}
