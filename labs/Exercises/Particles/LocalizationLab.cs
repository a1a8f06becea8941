using MathNet.Numerics.Statistics;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Localization;
using MindstormsNav.Maps;

namespace MindstormsNav.Labs;

internal sealed class LocalizationLab() : Lab<ILocalizationLab>("localization", "Monte Carlo localization, beside Markov and Kalman")
{
    protected override IReadOnlyList<LabTask> ListTasks(ILocalizationLab answer) =>
    [
        new RobotTask("track", "Drive a route, steered by your filter.", choices =>
            new FilterRun(answer, choices.Route(), choices.Count("--count", 1, 100_000), choices.Length("--spread", 0, 5)))
        {
            Settings =
            [
                Setting.Route,
                new("--count", "500", "How many particles your filter has."),
                new("--spread", "2cm", "How far they start from --start."),
            ],
        },
    ];

    protected override Exam SetExam(ILocalizationLab answer, int seed)
    {
        var picture = new MapPicture(BuiltInMaps.Course, "Lab 6: the course route");
        var random = new SplitMixRandom(seed);
        return new Exam(
            picture.ToSvg,
            new("Update follows Bayes' rule", () => Bayes(answer, random)),
            new("Update keeps equally good particles", () => Outcome.Near(
                "Of 100 particles with equal weights, the number left",
                answer.Update(Row(), pose => pose, _ => 0.5, random).Distinct().Count(),
                100,
                0,
                "Independent draws lose a third of them by chance. Draw one random number, and step through the weights at even spacing.")),
            new("Update survives a reading that fits nowhere", () => Outcome.Near(
                "When every likelihood is zero, the mean x of the moved particles",
                answer.Update(Row(), pose => pose with { X = pose.X + 10 }, _ => 0, random).Average(pose => pose.X),
                59.5,
                1e-6,
                "If the weights add up to zero the reading says nothing: return the moved particles as they are.")),
            new("Estimate averages places and headings", () => Outcome.All(((int[])[20, 180]).Select(degrees => Outcome.Near(
                $"The mean of two particles that face 10° to either side of {degrees}°",
                answer.Estimate(
                    [
                        new Pose(1, 2, Angles.Wrap(Angles.FromDegrees(degrees - 10))),
                        new Pose(3, 0, Angles.Wrap(Angles.FromDegrees(degrees + 10))),
                    ]),
                Pose.FromDegrees(2, 1, degrees),
                "170° and -170° do not average to 0°. Add up the headings' sines and cosines, and take Atan2 of the sums.")))),
            new("The filter steers round the course", () => Course(answer, seed, picture)));
    }

    private static Pose[] Row() => [.. Enumerable.Range(0, 100).Select(i => new Pose(i, 0, 0))];

    /// <summary>
    /// A normal prior about 1 and a normal likelihood about 2, each of variance 1, give a mean of 1.5 and a variance of a half.
    /// </summary>
    private static Outcome Bayes(ILocalizationLab answer, Random random)
    {
        const int count = 10_000;
        const string hint = "Weigh each particle after moving it, and copy it in proportion to its share of the total weight.";
        Pose[] prior = [.. Enumerable.Range(0, count).Select(_ => new Pose(Normal.Sample(1, random), 0, 0))];
        Pose[] posterior = answer.Update(prior, pose => pose with { X = pose.X + 1 }, pose => Normal.Density(pose.X - 2, 1), random);
        return Outcome.All(
            Outcome.Near(
                "With a prior about 1 and an equally sure reading of 2, the mean",
                posterior.Select(pose => pose.X).Mean(),
                1.5,
                0.05,
                hint),
            Outcome.Near("The variance, which was 1,", posterior.Select(pose => pose.X).Variance(), 0.5, 0.05, hint),
            Outcome.Near("The number of particles", posterior.Length, count, 0, "Return as many particles as you were given."));
    }

    private static Outcome Course(ILocalizationLab answer, int seed, MapPicture picture)
    {
        const string hint = "Find the place in the picture where the estimate leaves the true path. Which way was the robot facing?";
        RobotDescription robot = RobotFile.Load("ev3") with { Localization = new LocalizerOptions { Filter = FilterKind.Odometry } };
        var run = new FilterRun(answer, BuiltInMaps.CourseRoute, 500, 0.02);
        RunResult result = run.Simulate(new RobotOptions { Robot = robot, Map = BuiltInMaps.Course, Seed = seed });
        run.Draw(picture);
        return result.Reached
            ? Outcome.Within("The root mean square error is", run.Error, 0.05, hint)
            : new Outcome(false, $"The robot did not finish. {result.Reason}", hint);
    }
}
