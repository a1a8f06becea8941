using System.Text.RegularExpressions;

namespace MindstormsNav.Input;

/// <summary>A column of a table.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Name">Its heading without the unit, as <see cref="Spelling.Normalise"/> spells it.</param>
/// <param name="UnitName">The unit in its heading, if there is one.</param>
internal sealed partial record Column(int Index, string Name, string? UnitName)
{
    private const int LongestHeading = 200;

    /// <summary>Units that may end a heading as mere words or letters, as in <c>range_min</c> and <c>front_us</c>.</summary>
    private static readonly string[] Words = ["min", "in", "us", "h", "s", "m", "v", "raw", "count", "counts", "tick", "ticks"];

    /// <summary>Its heading as it was written; empty if it has none.</summary>
    public string Heading { get; private init; } = "";

    /// <summary>The unit that its numbers are converted from. <see cref="Table.Find"/> sets it.</summary>
    public Unit Unit { get; init; } = new(Dimension.Number, 1);

    /// <summary>A factor that its numbers are multiplied by, on top of the unit.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Whether its unit may be just a word, as in <c>range_min</c>. If that does not suit the column, it is ignored.</summary>
    public bool UnitIsGuess { get; init; }

    /// <summary>Reads a heading such as <c>front</c>, <c>front (cm)</c>, <c>Time [ms]</c> or <c>speed / cm/s</c>.</summary>
    public static Column FromHeading(int index, string heading)
    {
        // A heading such as -left says that the sign is turned, so it must not pass for left.
        string sign = heading is ['-', _, ..] ? "-" : "";
        var plain = new Column(index, sign + Spelling.Normalise(heading), null) { Heading = heading };

        // Chinese and Japanese keyboards type wide brackets.
        string narrow = heading.Replace('（', '(').Replace('）', ')').Replace('［', '[').Replace('］', ']');
        return heading.Length > LongestHeading || WithUnit().Match(narrow) is not { Success: true } match ? plain
            : plain.WithSuffixAsUnit() is Column rate && rate.UnitName!.Contains('/') ? rate
            : plain with { Name = sign + Spelling.Normalise(match.Groups["name"].Value), UnitName = match.Groups["unit"].Value.Trim() };
    }

    /// <summary>
    /// The same column with the end of its heading as its unit, if that is one: <c>front_cm</c>, <c>frontCm</c>, <c>front in cm</c>.
    /// </summary>
    public Column? WithSuffixAsUnit()
    {
        for (int at = 1; UnitName is null && at < Heading.Length && Heading.Length <= LongestHeading; at++)
        {
            bool startsWord = " _-.,:{".Contains(Heading[at - 1]) || Heading[at] is '%' or '°'
                || (char.IsLower(Heading[at - 1]) && char.IsUpper(Heading[at]) && at < Heading.Length - 1);
            if (startsWord && Heading[at..].TrimEnd('}') is string unit and not "-" && Unit.Find(unit) is not null)
            {
                return this with { Name = FromHeading(Index, Heading[..at].TrimEnd(" _-.,:{/".ToCharArray())).Name, UnitName = unit };
            }
        }

        return null;
    }

    /// <summary>The same for a column that was chosen by its whole heading or its place, so that the name is no guide.</summary>
    public Column WithLikelyUnit() => WithSuffixAsUnit()?.UnitName is string unit
        ? this with { UnitName = unit, UnitIsGuess = Words.Contains(unit, StringComparer.OrdinalIgnoreCase) }
        : this;

    [GeneratedRegex(@"^(?<name>[^(\[/]+)(\((?<unit>.+)\)|\[(?<unit>.+)\]|/(?<unit>.+))$")]
    private static partial Regex WithUnit();
}
