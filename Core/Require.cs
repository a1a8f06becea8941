using System.Runtime.CompilerServices;

namespace MindstormsNav.Core;

/// <summary>Argument checks for the public boundary. Each refuses NaN and the infinities, and returns its argument.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Check(true, value, name, "a finite number");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Check(value > 0, value, name, "above zero");

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Check(value >= 0, value, name, "zero or more");

    public static double Between(double value, double least, double most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least && value <= most ? value : Check(false, value, name, FormattableString.Invariant($"between {least} and {most}"));

    public static Pose Finite(Pose pose, [CallerArgumentExpression(nameof(pose))] string name = "") =>
        pose.IsFinite ? pose : throw new ArgumentOutOfRangeException(name, pose, "Must be a finite pose.");

    private static double Check(bool holds, double value, string name, string rule) =>
        holds && double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"Must be {rule}.");
}
