using MindstormsNav.Core;
using static System.FormattableString;

namespace MindstormsNav.Dashboard;

/// <summary>How the reports write their figures. What is unknown is a dash.</summary>
internal static class Wording
{
    public static string Length(double? metres) => metres is not double value || !double.IsFinite(value) ? "–"
        : Math.Abs(value) < 1 ? Invariant($"{100 * value:0.0} cm") : Invariant($"{value:0.00} m");

    public static string Duration(double seconds) => Invariant($"{seconds:0.0} s");

    public static string Angle(double? radians) => radians is double value ? Invariant($"{Angles.ToDegrees(value):0.0}°") : "–";

    public static string Place(Waypoint? place) => place is not Waypoint at ? "–"
        : Invariant($"{at.X:0.000} m, {at.Y:0.000} m{(at.Theta is null ? "" : $", {Angle(at.Theta)}")}");

    /// <summary>The settings of a run that are not in its robot file, as names and values.</summary>
    public static string[][] Settings(PlayedLog run) =>
    [
        ["Command", run.Log.Header.Command ?? "–"],
        ["Robot", Path.GetFileName(run.Log.Header.RobotName ?? run.Log.Robot.Name)],
        ["Map", run.Log.Map is null ? "none" : Path.GetFileName(run.Log.Header.MapName) ?? "from a file"],
        ["Start", run.Start is Pose start ? Place(start) : "unknown to the robot"],
        ["Seed", Invariant($"{run.Seed}")],
        ["Estimate", !run.Replayed ? "as logged" : run.Localized ? $"replayed, {run.Log.Robot.Localization.Filter}" : "dead reckoning"],
    ];
}
