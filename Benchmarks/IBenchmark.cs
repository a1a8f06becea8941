namespace MindstormsNav.Benchmarks;

/// <summary>A timing or a many-seed evaluation. Every class that implements this is listed by the program.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>Its arguments, and what it prints, in a line.</summary>
    string Usage { get; }

    void Run(string[] args);
}
