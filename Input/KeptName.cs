using System.Text.RegularExpressions;

namespace MindstormsNav.Input;

/// <summary>The name under which a file is kept when an output takes its place: <c>lab.yaml</c> becomes <c>lab.kept-1.yaml</c>.</summary>
internal static partial class KeptName
{
    public static string Of(string path, int number) => $"{Path.ChangeExtension(path, null)}.kept-{number}{Path.GetExtension(path)}";

    /// <summary>The number in such a name; null for any other name.</summary>
    public static int? NumberIn(string path) => Ending().Match(path) is { Success: true } found
        ? int.Parse(found.Groups[1].ValueSpan, System.Globalization.CultureInfo.InvariantCulture)
        : null;

    [GeneratedRegex(@"\.kept-([0-9]{1,9})(\.[^./\\]*)?\z")]
    private static partial Regex Ending();
}
