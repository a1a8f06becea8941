using MindstormsNav.Core;

namespace MindstormsNav.Tests.Core;

public class ProbabilityTests
{
    private static readonly TestCaseData[] Distributions =
    [
        Case("Normal", x => Normal.Density(x, 0.3), random => Normal.Sample(0.3, random)),
        Case("Triangular", x => Triangular.Density(x, 0.3), random => Triangular.Sample(0.3, random)),
        Case("Rejection", x => Normal.Density(x, 0.3), random => RejectionSampler.Sample(x => Normal.Density(x, 0.3), -2, 2, 1.4, random)),
    ];

    [TestCaseSource(nameof(Distributions))]
    public void Distribution_DensityAndSampler_Agree(Func<double, double> density, Func<Random, double> sample)
    {
        var random = new SplitMixRandom(1);
        double[] draws = [.. Enumerable.Range(0, 50_000).Select(_ => sample(random))];
        Assert.That(Stats.Integrate(density, -3, 3), Is.EqualTo(1).Within(1e-6));
        Assert.That(Stats.Integrate(x => x * x * density(x), -3, 3), Is.EqualTo(0.09).Within(1e-6));
        foreach (double limit in new[] { -0.5, -0.2, 0, 0.1, 0.4 })
        {
            Assert.That(draws.Count(x => x < limit) / 50_000.0, Is.EqualTo(Stats.Integrate(density, -3, limit)).Within(0.007));
        }
    }

    [Test]
    public void Cumulative_TabledValues_Match() =>
        Assert.That(
            new[] { Normal.Cumulative(-2, 2), Normal.Cumulative(1.959964, 1) }, Is.EqualTo(new[] { 0.1586553, 0.975 }).Within(2e-7));

    [Test]
    public void RejectionSampler_NoDensity_Throws() =>
        Assert.Throws<ArgumentException>(() => RejectionSampler.Sample(_ => 0, 0, 1, 1, new Random(1)));

    [Test]
    public void Ellipse95_Correlated_LiesAlongTheDiagonal()
    {
        // The eigenvalues are 3 and 1.
        Ellipse ellipse = new PoseCovariance(2, 1, 2, 0, 0, 1).Ellipse95();
        Assert.That(new[] { ellipse.Major, ellipse.Minor, ellipse.Angle }, Is.EqualTo(new[] { 4.2395, 2.4477, Math.PI / 4 }).Within(1e-3));
    }

    [Test]
    public void Contains95_CorrelatedDraws_HoldsNineteenInTwenty()
    {
        var random = new Random(1);
        var covariance = new PoseCovariance(0.01, 0.01, 0.05, 0.005, 0.005, 0.0125);
        int inside = Enumerable.Range(0, 20_000).Count(_ =>
        {
            double shared = Normal.Sample(0.1, random);
            return covariance.Contains95(
                new Pose(0, 0, 3), new Pose(shared, shared + Normal.Sample(0.2, random), 3 + shared / 2 + Normal.Sample(0.1, random)));
        });
        Assert.That(inside / 20_000.0, Is.EqualTo(0.95).Within(0.005));
    }

    private static TestCaseData Case(string name, Func<double, double> density, Func<Random, double> sample) =>
        new TestCaseData(density, sample).SetArgDisplayNames(name);
}
