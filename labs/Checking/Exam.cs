namespace MindstormsNav.Labs;

/// <summary>One thing that an answer must get right.</summary>
internal sealed record Check(string Name, Func<Outcome> Run);

/// <summary>How a check went.</summary>
/// <param name="Name">The check's.</param>
/// <param name="Passed">Whether the answer got it right.</param>
/// <param name="Detail">What was seen.</param>
/// <param name="Hint">After a failure, what to look at.</param>
internal sealed record Mark(string Name, bool Passed, string Detail, string? Hint = null);

/// <summary>A lab's checks for one answer. They draw on one picture as they run.</summary>
internal sealed record Exam(Func<string> Picture, params IReadOnlyList<Check> Checks)
{
    /// <summary>Runs the checks one by one. An exception fails its own check and no other.</summary>
    public IEnumerable<Mark> Sit() => Checks.Select(check =>
    {
        try
        {
            Outcome outcome = check.Run();
            return new Mark(check.Name, outcome.Passed, outcome.Detail, outcome.Passed ? null : outcome.Hint);
        }
        catch (Exception fault)
        {
            return new Mark(check.Name, Passed: false, AnswerException.Describe(fault));
        }
    });
}
