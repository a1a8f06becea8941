using MindstormsNav.Benchmarks;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace MindstormsNav.Tests;

/// <summary>What a test needs from outside the checkout. Without it the test is skipped, or fails under <c>CI=true</c>.</summary>
internal static class Needs
{
    /// <summary>The full path of a file or folder among the recordings.</summary>
    public static string Recording(string relativePath)
    {
        string path = Path.Combine(Recordings.Folder, relativePath);
        That(Path.Exists(path), $"The recording {relativePath} is missing. Set MNAV_DATA to the folder of recordings.");
        return path;
    }

    public static void That(bool available, string whatIsMissing)
    {
        if (!available && Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(whatIsMissing);
        }
        else if (!available)
        {
            Assert.Ignore(whatIsMissing);
        }
    }
}
