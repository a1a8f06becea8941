namespace MindstormsNav.Labs;

/// <summary>All that checking one submission found.</summary>
internal sealed record Report(Submission Submission, IReadOnlyList<Mark> Marks)
{
    /// <summary>Why no check could run, such as the compiler's errors.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    /// <summary>An SVG.</summary>
    public string? Picture { get; init; }

    /// <summary>The start of what the student's code printed.</summary>
    public string Output { get; init; } = "";

    public int Score => Marks.Count(mark => mark.Passed);

    public bool Passed => Marks.Count > 0 && Score == Marks.Count;
}
