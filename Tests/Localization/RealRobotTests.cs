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

    // A run has only 40 rows, so its end differs by centimetres from seed to seed.
    [Test]
    public void Replay_Ev3WallRuns_EndAsNearAsInTheFirstRelease()
    {
        string folder = Needs.Recording("ev3-wall-runs");
        Assert.Multiple(() =>
        {
            foreach (RecordedCase trial in RecordedCases.Ev3WallRuns(folder))
            {
                Assert.That(Trials.Median(Trials.Run(7, seed => trial.Run(seed).Rmse)), Is.LessThan(1.1 * trial.Target), trial.Name);
            }
        });
    }

    [Test]
    public void Replay_Ev3WallRunFromItsFiles_BeatsDeadReckoning()
    {
        string folder = Needs.Recording("ev3-wall-runs");
        JsonNode replay = Mnav.Run("replay", Path.Combine(folder, "run-1.csv"), "--start", "35.6cm,7.6cm,90", "--json").Json;
        Assert.That((double)replay["final_error"]!, Is.LessThan(0.521 / 4));
        Assert.That((double)replay["dead_reckoning_final_error"]!, Is.EqualTo(0.521).Within(0.002));
        Assert.That((double)replay["coverage"]!, Is.AnyOf(0.5, 1), "of two true positions, the first is the start itself");
    }

    [Test]
    public void Replay_Intel_MeetsItsTargets() =>
        Check(RecordedCases.Carmen("Intel", Needs.Recording("carmen/intel-corrected.log.gz"), [0.06, 0.09, 0.14]));

    [Test]
    public void Replay_Freiburg_MeetsItsTargets() =>
        Check(RecordedCases.Carmen("Freiburg", Needs.Recording("carmen/freiburg-101-corrected.log.gz"), [0.05, 0.07, 0.25]));

    [TestCase(1, 0.17)]
    [TestCase(3, 0.20)]
    public void Replay_Mrclam_MeetsItsTargetWithAnHonestEllipse(int robot, double target)
    {
        (double rmse, _, double coverage) = RecordedCases.Mrclam(Needs.Recording("mrclam"), robot, target).Run(seed: 1);
        Assert.That(rmse, Is.LessThan(target));
        Assert.That(coverage, Is.InRange(0.85, 0.99));
    }

    private static void Check(IEnumerable<RecordedCase> cases) => Assert.Multiple(() =>
    {
        foreach (RecordedCase trial in cases)
        {
            Assert.That(trial.Run(seed: 1).Rmse, Is.LessThan(1.1 * trial.Target), trial.Name);
        }
    });
}
