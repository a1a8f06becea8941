using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Localization;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Files;

/// <summary>Real recordings, imported, saved and read back, against dead-reckoning figures that were computed independently.</summary>
internal sealed class RecordingTests
{
    [Test]
    public void Brenner_TheLecturesRun_DriftsAsKnown()
    {
        Recording recording = BrennerImporter.Read(Directory.GetFiles(Needs.Recording("lego-arena")).OrderDescending(), Assert.Fail);

        AssertDrift(recording, rmse: 0.593, final: 1.050);
        Assert.That((recording.Rows.Count, recording.Map!.Walls.Count, recording.Map.Landmarks.Count), Is.EqualTo((278, 4, 6)));
        Assert.That(recording.Rows[0].Readings["scan"].Ray(341).Mount, Near.Pose(new Pose(0.03, 0, 0), radians: 0.003));
    }

    [TestCase("intel", 910, 180, 25.8, 61.8)]
    [TestCase("freiburg-101", 292, 360, 33.6, 66.6)]
    public void Carmen_CorrectedLog_GivesTheRawOdometry(string name, int scans, int beams, double rmse, double final)
    {
        Recording recording = CarmenImporter.Read([Needs.Recording($"carmen/{name}-corrected.log.gz")], Assert.Fail);

        AssertDrift(recording, rmse, final);
        Assert.That(recording.Rows, Has.Count.EqualTo(scans));
        Assert.That(recording.Rows[0].Readings["scan"].Ray(beams / 2).Mount, Near.Pose(default));
    }

    [TestCase(1, 1534, 8.32)]
    [TestCase(3, 4348, 4.89)]
    public void Mrclam_OneRobot_SeesOnlyLandmarks(int robot, int sightings, double final)
    {
        Recording recording = MrclamImporter.Read([Needs.Recording("mrclam")], robot, Assert.Fail);

        AssertDrift(recording, null, final);
        Assert.That(
            recording.Rows.Select(row => row.Readings["camera"].Sighting?.Id).OfType<int>().ToList(),
            Has.Count.EqualTo(sightings).And.All.InRange(6, 20));
    }

    [Test]
    public void Optiodom_OneRun_FindsItsMetadataAndDriftsAsPublished() =>
        AssertDrift(
            OptiodomImporter.Read([Needs.Recording("optiodom/free/020120212354/020120212354_run-01.csv")], Assert.Fail), 0.1218, 0.1649);

    [Test]
    public void RepeatedMoves_EachKind_EndsWhereThePensSay()
    {
        Recording recording = RepeatedMovesImporter.Read([Needs.Recording("ev3-repeated-moves")]);
        RecordedRun[] left = [.. recording.Runs.Where(run => run.Rows[^1].Truth!.Value.Theta > 0.3)];

        Assert.That((recording.Runs.Count, left.Length), Is.EqualTo((75, 25)));
        Assert.That(left.Average(run => run.Rows[^1].Truth!.Value.Y), Is.EqualTo(0.170).Within(0.001));
        Assert.That(left.Average(run => Angles.FromDegrees(run.Rows[^1].Counts!.Value.Left)), Is.EqualTo(12.31).Within(0.02));
        Assert.That(left.Average(run => Angles.FromDegrees(run.Rows[^1].Counts!.Value.Right)), Is.EqualTo(16.43).Within(0.02));
    }

    [Test]
    public void Csv_SonarAtAWall_HasTheKnownShareOfHits()
    {
        string[] mapping = ["sonar1", "ir3=raw_ir3", "*.true=range", "cmd_v=velocity_command"];
        Recording recording =
            new CsvImporter([.. mapping.Select(ColumnMapping.Parse)]).Read([Needs.Recording("sonar-ir-wall/calibration.csv")]);

        int hits = recording.Rows.Count(row =>
            row.Readings["sonar1"].Distance.TryGetValue(out double metres)
                && Math.Abs(metres - (0.9949 * row.TrueDistances!["sonar1"] - 0.0173)) < 0.1);
        Assert.That(hits / 3023.0, Is.EqualTo(0.824).Within(0.002));
    }

    private static void AssertDrift(Recording recording, double? rmse, double final)
    {
        using var folder = new TempFolder();
        SafeFile.Write(recording.Files(folder.Path));
        RobotDescription robot = RobotFile.Load(folder["robot.yaml"], Assert.Fail);
        Map? map = recording.Map is null ? null : MapFile.Load(folder["map.yaml"], Assert.Fail);
        var tracker = new Tracker(
            robot with { Localization = new() { Filter = FilterKind.Odometry } }, map, RunLog.ReadHeader(folder["run.csv"]).Start);
        var error = new TrackError(robot.TruthMarker);
        foreach (LogRow row in RunLog.Read(folder["run.csv"], robot, Assert.Fail))
        {
            tracker.Update(row);
            error.Add(tracker.DeadReckoning, row.Truth);
        }

        Assert.That(error.Final, Is.EqualTo(final).Within(1).Percent);
        Assert.That(error.Rmse, rmse is double known ? Is.EqualTo(known).Within(1).Percent : Is.Positive);
    }
}
