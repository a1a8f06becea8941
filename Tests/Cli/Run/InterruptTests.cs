using System.Diagnostics;

namespace MindstormsNav.Tests.Cli;

[Platform(Exclude = "Win", Reason = "It sends a POSIX signal.")]
public class InterruptTests
{
    [Test]
    public void Run_AskedToEnd_SumsUpAndClosesTheLog()
    {
        using var folder = new TempFolder();
        using Process run = Mnav.Start("run", "follow-wall", "--duration", "1000000", "--log", folder["run.csv"], "--json");
        Assert.That(() => File.Exists(folder["run.csv"]) && new FileInfo(folder["run.csv"]).Length > 50_000, Is.True.After(60_000, 20));
        Mnav ended = Mnav.Interrupt(run);
        Assert.That((ended.ExitCode, (string?)ended.Json["reason"]), Is.EqualTo((1, "Interrupted.")));
        Assert.That(RunLog.Read(folder["run.csv"], new RobotDescription()).Count(), Is.EqualTo((int)ended.Json["cycles"]!));
    }

    /// <summary>The search takes minutes on this map, and never looks at the cancellation.</summary>
    [Test]
    public void Locate_OnALargeMap_IsCutShortWithOneResult()
    {
        using var folder = new TempFolder();
        IEnumerable<string> walls = Enumerable.Range(0, 3600).Select(i => $"[{i % 60}, {i / 60}, {i % 60}.5, {i / 60}]");
        string map = folder.Write("map.yaml", $"walls: [{string.Join(", ", walls)}]\n");
        string sweep = folder.Write("sweep.csv", $"angle,range\n{string.Concat(Enumerable.Range(0, 72).Select(i => $"{5 * i},1\n"))}");
        using Process locate = Mnav.Start("locate", sweep, "--map", map, "--picture", folder["found.png"], "--json");

        // The warning about the picture's name shows that the command has begun.
        Assert.That(locate.StandardError.ReadLine(), Does.Contain("SVG"));
        Mnav ended = Mnav.Interrupt(locate);
        Assert.That((ended.ExitCode, (string?)ended.Json["error"]), Is.EqualTo((1, "Interrupted.")));
    }
}
