using MindstormsNav.Localization;
using static System.FormattableString;

namespace MindstormsNav.Calibration;

/// <summary>Restates odometry noise for nav2's amcl, which has the squared form and applies it once to each update.</summary>
internal static class Nav2
{
    /// <summary>Metres and radians between updates, as amcl has them by default.</summary>
    private const double UpdateLength = 0.25, UpdateTurn = 0.2;

    /// <summary>A parameter file whose alphas give the same spread over a straight update, and over a turn on the spot.</summary>
    public static string Parameters(OdometryNoise noise)
    {
        var model = new OdometryMotionModel(noise);
        OdometryStep drive = model.Deviations(new OdometryStep(0, UpdateLength, 0));
        OdometryStep spin = model.Deviations(new OdometryStep(0, 0, UpdateTurn));
        double[] ratios =
            [spin.SecondTurn / UpdateTurn, drive.FirstTurn / UpdateLength, drive.Drive / UpdateLength, spin.Drive / UpdateTurn];
        return string.Join('\n',
        [
            "amcl:",
            "  ros__parameters:",
            "    robot_model_type: nav2_amcl::DifferentialMotionModel",
            Invariant($"    update_min_d: {UpdateLength}"),
            Invariant($"    update_min_a: {UpdateTurn}"),
            .. ratios.Select((ratio, i) => Invariant($"    alpha{i + 1}: {Estimate.Round(ratio * ratio, 3):0.0###########}")),
        ]);
    }
}
