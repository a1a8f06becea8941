using System.Text.RegularExpressions;

namespace MindstormsNav.Input;

/// <summary>Helps with names that people type.</summary>
internal static partial class Spelling
{
    /// <summary>What people call the angle that our files call theta.</summary>
    private static readonly string[] Theta = ["heading", "yaw", "angle", "orientation", "direction", "rotation", "phi", "psi", "th", "θ"];

    /// <summary>A name in lower case, with one underscore for each run of spaces and hyphens.</summary>
    public static string Normalise(string name) =>
        string.Join('_', name.ToLowerInvariant().Split([' ', '\t', '\u00A0', '-'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The words of a name such as <c>frontSonar2 (cm)</c>, in lower case and without digits.</summary>
    public static string[] Words(string name) => [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>The known name that a word is most likely a slip for, if any is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        word = Normalise(word);
        string renamed = string.Join('_', word.Split('_').Select(part => Theta.Contains(part) ? "theta" : part));
        if (renamed != word && known.Contains(renamed))
        {
            return renamed;
        }

        int allowed = word.Length <= 5 ? 1 : word.Length <= 9 ? 2 : 3;
        return known.Where(name => Math.Abs(name.Length - word.Length) <= allowed)
            .Select(name => (Name: name, Edits: Edits(word, Normalise(name))))
            .Where(match => match.Edits <= allowed && match.Edits < word.Length)
            .OrderBy(match => match.Edits).Select(match => match.Name).FirstOrDefault();
    }

    /// <summary>A sentence that offers the nearest name, or else lists them.</summary>
    public static string Suggest(string word, IEnumerable<string> known) => Nearest(word, known) is string nearest
        ? $"Did you mean '{nearest}'?"
        : $"The choices are: {string.Join(", ", known.Take(40))}.";

    /// <summary>A user's text in quotes, made short and printable for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > 40 ? $"{text[..40]}..." : text.ToString();
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? '?' : c))}'";
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{L}\p{Ll}*")]
    private static partial Regex Word();

    // Insertions, deletions, changes and swaps of neighbours (Damerau and Levenshtein).
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
