using System.Text.Json.Nodes;
using MindstormsNav.Benchmarks;

namespace MindstormsNav.Tests;

/// <summary>One seed of each case. The benchmark holds the median of five to the targets; a single seed is allowed a tenth more.</summary>
public class RealRobotTests
{
    [Test]
    public void ImportAndReplay_LegoArenaWithThreeBeams_BeatsDeadReckoning()
    {
        using var folder = new TempFolder();
        Assert.That(Mnav.Run("import", "brenner", Needs.Recording("lego-arena"), "--out", folder.Path).ExitCode, Is.Zero);
        JsonNode replay = Mnav.Run("replay", folder["run.csv"], "--beams", "85,341,597", "--json").Json;
        Assert.That((double)replay["rmse"]!, Is.LessThan(0.085));
        Assert.That((double)replay["dead_reckoning_rmse"]!, Is.EqualTo(0.593).Within(0.002));
    }

    [Test]
    public void Replay_LegoArena_MeetsItsTargets() => Check(RecordedCases.LegoArena(Needs.Recording("lego-arena")));

    [Test]
    public void Replay_Intel_MeetsItsTargets() =>
        Check(RecordedCases.Carmen("Intel", Needs.Recording("carmen/intel-corrected.log.gz"), [0.06, 0.09, 0.14]));

    [Test]
    public void Replay_Freiburg_MeetsItsTargets() =>
        Check(RecordedCases.Carmen("Freiburg", Needs.Recording("carmen/freiburg-101-corrected.log.gz"), [0.05, 0.07, 0.25]));

    [TestCase(1, 0.17)]
    [TestCase(3, 0.20)]
    public void Replay_Mrclam_MeetsItsTarget(int robot, double target) =>
        Check([RecordedCases.Mrclam(Needs.Recording("mrclam"), robot, target)]);

    private static void Check(IEnumerable<RecordedCase> cases) => Assert.Multiple(() =>
    {
        foreach (RecordedCase trial in cases)
        {
            Assert.That(trial.Run(seed: 1).Rmse, Is.LessThan(1.1 * trial.Target), trial.Name);
        }
    });
}
