using MindstormsNav.Core;
using static System.FormattableString;
using static MindstormsNav.Calibration.TrackModel;

namespace MindstormsNav.Calibration;

/// <summary>How the wheels and track are found.</summary>
internal enum GeometryMethod
{
    /// <summary>Least squares on all the evidence, each part weighed by the noise that it should have.</summary>
    LeastSquares,

    Umbmark,
}

/// <summary>Fits the diameter of each wheel, the track, and the scale of each gyro.</summary>
internal static class GeometryCalibration
{
    private const string Straights = "drive more straight runs of a metre or more", Turns = "drive more turns on the spot or squares, both ways";

    /// <summary>For size, imbalance and width: a value with a wider 95 % interval is better taken from a ruler, unless it rules that out.</summary>
    private static readonly double[] WidestInterval = [0.015, 0.005, 0.05];

    public static Findings Fit(Survey survey, RobotDescription robot, GeometryMethod method = GeometryMethod.LeastSquares)
    {
        (TrackFit fit, RobotDescription assumed) = (survey.OverLongLegs(), robot);
        double reach = Estimate.Reach(2 * fit.Filter.LegCount - 2);

        // Spins alone tell only the track over the diameter. With the diameter held, they do tell the track.
        foreach (int part in new[] { Size, Imbalance, Width })
        {
            double width = reach * fit.Error(part);
            fit = width > WidestInterval[part] && Math.Abs(fit.Model[part]) < (part == Width ? 1 : 2) * width ? fit.Refit(fit.Model.Holding(part, 0)) : fit;
        }

        OdometryBias bias = PathFit.Refine(survey, fit.Filter.Chains, fit.Model);
        List<string> notes = [.. survey.Notes];
        List<Estimate> estimates = [];
        if (robot.Drive is Drive drive && survey.Trails.All(trail => trail.Run.HasCounts))
        {
            Estimate[]? umbmark = Umbmark.Fit(survey.Trails.Select(trail => trail.Run), robot);
            estimates.AddRange(method == GeometryMethod.LeastSquares ? Wheels(fit, bias, drive.Geometry, reach, notes) : umbmark ?? throw new InputException(
                "UMBmark needs squares driven both ways round, one to a log, each with its start pose and end position measured."));
            DriveGeometry wheels = drive.Geometry with { LeftDiameter = estimates[0].Value, RightDiameter = estimates[1].Value, Track = estimates[2].Value };
            robot = robot with { Drive = drive with { Geometry = wheels } };
            estimates.AddRange(method == GeometryMethod.LeastSquares ? umbmark?.Select(value => value with { Name = $"umbmark.{value.Name}" }) ?? [] : []);
        }
        else
        {
            notes.Add($"Not every log has encoder counts, so no wheels are fitted. {Describe(bias)} Correct that where the odometry is made.");
        }

        (robot, Estimate[] scales) = GyroFit.FitAll(survey, robot);
        return new Findings("geometry", survey.Evidence, robot)
        {
            Estimates = [.. estimates, .. scales],
            Notes = notes,
            Checks = [.. DeadReckoning.Checks(survey, fit.CrossValidate().Select(fold => (fold.Unseen, BiasFrom(fold.Seen))))],
            Figures = [.. DeadReckoning.Paths(survey, fit, BiasFrom(fit))],
        };

        OdometryBias BiasFrom(TrackFit some) => method == GeometryMethod.LeastSquares ? PathFit.Refine(survey, some.Filter.Chains, some.Model)
            : Umbmark.Fit(some.Filter.Chains.Select(chain => survey.Trails[chain.Run].Run).Distinct(), assumed) is Estimate[] found ? BiasOf(found)
            : OdometryBias.None;
    }

    public static string Describe(OdometryBias bias) => Invariant(
        $"The robot really drives {1 + bias.Size:0.000} times as far as measured, turns {bias.TurnScale:0.000} times as much, and veers by {Angles.ToDegrees(bias.Veer):0.0}° a metre.");

    private static OdometryBias BiasOf(IReadOnlyList<Estimate> wheels)
    {
        (double left, double right) = (wheels[0].Value / wheels[0].Before, wheels[1].Value / wheels[1].Before);
        return new OdometryBias((left + right) / 2 - 1, (right - left) / 2, wheels[2].Value / wheels[2].Before - 1, wheels[2].Before);
    }

    private static Estimate[] Wheels(TrackFit fit, OdometryBias bias, DriveGeometry assumed, double reach, List<string> notes)
    {
        DriveGeometry fitted = bias.Correct(assumed), weighed = fit.Model.Bias.Correct(assumed);
        bool Held(int part) => fit.Model.Parameters[part].Held;
        if (Held(Size) && !Held(Imbalance))
        {
            notes.Add($"The logs do not determine the mean diameter, so it is kept, and the rest is fitted to suit it: {Straights}.");
        }

        return
        [
            Of("left_diameter", wheels => wheels.LeftDiameter, fit.Error((Size, 1), (Imbalance, -1)), Straights),
            Of("right_diameter", wheels => wheels.RightDiameter, fit.Error((Size, 1), (Imbalance, 1)), Straights),
            Of("track", wheels => wheels.Track, fit.Error(Width), Turns),
        ];

        // A part that is held has no error. Where two ways of weighing the evidence differ, neither is known better than that.
        Estimate Of(string name, Func<DriveGeometry, double> part, double error, string remedy) => error == 0
            ? Estimate.Unknown(name, part(assumed), remedy, Shown.Millimetres)
            : Estimate.Around(name, part(assumed), part(fitted), reach * part(assumed) * error + Math.Abs(part(fitted) - part(weighed)), Shown.Millimetres);
    }
}
