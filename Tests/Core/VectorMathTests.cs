using System.Numerics;
using MindstormsNav.Core;

namespace MindstormsNav.Tests.Core;

[Category("Vector")]
public class VectorMathTests
{
    [Test]
    public void SinCos_SeveralTurns_MatchesTheRuntime()
    {
        Assert.That(Worst(-10, 10, x => VectorMath.SinCos(x).Sin[0] - Math.Sin(x[0])), Is.LessThan(2e-6));
        Assert.That(Worst(-10, 10, x => VectorMath.SinCos(x).Cos[0] - Math.Cos(x[0])), Is.LessThan(2e-6));
    }

    [Test]
    public void Exp_WholeRange_MatchesTheRuntime() =>
        Assert.That(Worst(-60, 10, x => VectorMath.Exp(x)[0] / Math.Exp(x[0]) - 1), Is.LessThan(1e-5));

    [Test]
    public void Log_TinyToHuge_MatchesTheRuntime() =>
        Assert.That(Worst(-80, 20, x => VectorMath.Log(VectorMath.All(Math.Exp(x[0])))[0] - x[0]), Is.LessThan(1e-5));

    [Test]
    public void Acos_ZeroToOne_MatchesTheRuntime() =>
        Assert.That(Worst(0, 1, x => VectorMath.Acos(x)[0] - Math.Acos(x[0])), Is.LessThan(2e-6));

    private static double Worst(double from, double to, Func<Vector<float>, double> error) =>
        Enumerable.Range(0, 10_001).Max(i => Math.Abs(error(VectorMath.All(from + (to - from) * i / 10_000))));
}
