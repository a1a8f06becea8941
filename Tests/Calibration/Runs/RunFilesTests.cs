using MindstormsNav.Calibration;
using MindstormsNav.Core;

namespace MindstormsNav.Tests.Calibration;

/// <summary>Which files of a folder are read.</summary>
internal sealed class RunFilesTests
{
    private const string Log = "time,left,right\n0,0,0\n5,1637,1637\n", Table = "log,end_x,end_y\nline.csv,0.81,0\n";

    [TestCase("._marks.csv")]
    [TestCase("._line.csv")]
    [TestCase(".mnav-checksums")]
    [TestCase("~$marks.xlsx")]
    [TestCase("line.kept-1.csv")]
    [TestCase("marks.kept-12.csv")]
    public void Folder_HiddenLockOrKeptFile_IsSkipped(string name)
    {
        using var folder = new TempFolder();
        folder.Write("line.csv", Log);
        folder.Write("marks.csv", Table);
        folder.Write(name, [0, 5, 22, 7, 0, 2, 0, 0]);
        Assert.That(OnlyEnd(folder, Assert.Fail), Is.EqualTo(0.81));
    }

    [TestCase("line.csv", "Marks.csv")]
    [TestCase("LINE.CSV", "MARKS.CSV")]
    public void Folder_NamesInAnotherCase_AreFound(string log, string table)
    {
        using var folder = new TempFolder();
        folder.Write(log, Log);
        folder.Write(table, Table);
        folder.Write("Robot.YAML", "drive: {wheel_diameter: 56mm, track: 118mm}");
        Assert.That(OnlyEnd(folder, Assert.Fail, robot: null), Is.EqualTo(0.81));
        Assert.That(MarksFile.CsvIn(folder.Path), Is.EqualTo(folder[table]));
    }

    [TestCase("marks.xlsx")]
    [TestCase("Marks.ods")]
    [TestCase("marks (1).csv")]
    public void Folder_SecondTable_IsNamedAndIsNoLog(string name)
    {
        using var folder = new TempFolder();
        folder.Write("line.csv", Log);
        folder.Write("marks.csv", Table);
        folder.Write(name, Table.Replace("0.81", "0.79"));
        List<string> warnings = [];
        Assert.That(OnlyEnd(folder, warnings.Add), Is.EqualTo(0.81));
        Assert.That(warnings, Has.Count.EqualTo(1).And.One.Contains($"{name} is not read, since the folder has marks.csv"));
        Assert.That(OnlyEnd(folder, Assert.Fail, table: folder[name]), Is.EqualTo(0.79));
    }

    [Test]
    public void Folder_LogWithMarksInItsName_IsALog()
    {
        using var folder = new TempFolder();
        folder.Write("landmarks.csv", Log);
        folder.Write("marks.csv", Table.Replace("line", "landmarks"));
        Assert.That(OnlyEnd(folder, Assert.Fail), Is.EqualTo(0.81));
    }

    [TestCase("calibrate collect", "", true)]
    [TestCase("calibrate collect", "# link: usb\n", false)]
    [TestCase("goto", "", false)]
    public void Provenance_FirstReleasesLogBesideASimulatedOne_PassesOnlyIfCollected(string command, string link, bool passes)
    {
        using var folder = new TempFolder();
        string[] logs =
        [
            folder.Write("old.csv", $"# mnav-log 1\n# command: {command}\n{link}# robot| format: 1\n{Log}"),
            folder.Write("new.csv", $"# mnav-log 1\n# link: sim usb\n{Log}"),
        ];
        Assert.That(
            () => Provenance.OfLogs(logs, mix: false, _ => { }),
            passes ? Is.True : Throws.TypeOf<InputException>().With.Message.Contains("--mix"));
    }

    [Test]
    public void Provenance_FirstReleasesRunWithTheSimulatorsTruth_Passes()
    {
        using var folder = new TempFolder();
        string[] logs =
        [
            folder.Write("old.csv", "# mnav-log 1\n# robot| format: 1\ntime,true_x,true_y,est_x,est_y,est_theta\n0,1,1,1,1,0\n"),
            folder.Write("new.csv", $"# mnav-log 1\n# link: sim usb\n{Log}"),
        ];
        List<string> warnings = [];
        Assert.That(Provenance.OfLogs(logs, mix: false, warnings.Add), Is.True);
        Assert.That(warnings, Has.One.Contain("old.csv"));
    }

    private static double? OnlyEnd(TempFolder folder, Action<string> warn, string? robot = "ev3", string? table = null) =>
        new RunFiles([folder.Path], table, robot, null, warn, ignoreTruth: false).Logs.Single().Single().Rows[^1].Truth?.X;
}
