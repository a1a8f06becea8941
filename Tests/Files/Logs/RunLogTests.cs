using System.Globalization;
using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Files;

internal sealed class RunLogTests
{
    private static readonly RobotDescription Ev3 = RobotFile.Load("ev3");

    [Test]
    public void Read_AScriptsLog_HasOnlyWhatItsColumnsSay()
    {
        LogRow[] rows = Read(
            """
            # start: after lunch
            battery,Front (cm),Right (deg),Left (deg),Time [ms],bumper
            7.9,84.3,2,1,50,True
            7.9,NaN,4,3,50,False
            """,
            Assert.Fail);

        Assert.That(rows[0] with { Readings = default }, Is.EqualTo(new LogRow { Time = 0.05, Counts = new Wheels(1, 2) }));
        Assert.That(
            rows.Select(row => (row.Readings["front"].Raw, row.Readings.Bumped)),
            Is.EqualTo(new[] { (Reading.Of(0.843), true), (Reading.None, false) }));
        Assert.That(rows[0].Readings["side"].Raw, Is.EqualTo(Reading.None));
    }

    [Test]
    public void Read_WheelsInOtherUnits_BecomeCounts() => Assert.That(
        Read($"time,left (rad),right (mm)\n0,{Numerals.Format(Math.PI)},{Numerals.Format(56 * Math.PI)}", Assert.Fail)[0].Counts,
        Has.Property("Left").EqualTo(180).Within(1e-9).And.Property("Right").EqualTo(360).Within(1e-9));

    [Test]
    public void Read_TapeMeasurements_NeedNoTime() =>
        Assert.That(Read("front.true (cm);front (cm)\n20;21,5\n", Assert.Fail)[0].TrueDistances!["front"], Is.EqualTo(0.2));

    [TestCase("left,right\n1,2\n", "no column 'time'")]
    [TestCase("tmie,left,right\n0,1,2\n", "'tmie' meant to be 'time'")]
    [TestCase("time,left,rigth\n0,1,2\n", "'rigth' meant to be 'right'")]
    [TestCase("time,left,right motor\n0,1,2\n", "'right motor' meant to be 'right'")]
    [TestCase("time,left,right\n0,1,\n", "line 2: 'right' has no value")]
    [TestCase("time,left,right\n1,1,1\n0.5,2,2\n", "line 3.*never decrease")]
    [TestCase("time,left,right\nnan,1,1\n", "line 2: 'time' has no value")]
    [TestCase("time,left,right\n", "no rows")]
    [TestCase("", "no header")]
    [TestCase("\"# mnav-log 12\",\"\"\ntime\n0\n", "only format 1, not '12'")]
    [TestCase("# mnav-log 2\ntime\n0\n", "only format 1")]
    public void Read_Faulty_NamesTheCause(string text, string message) =>
        Assert.That(() => Read(text, null), Throws.TypeOf<InputException>().With.Message.Match(message));

    [TestCase("time,front", "{0},1{1}", "'front (cm)'")]
    [TestCase("time,gyro", "{0},{1}", "'gyro (deg)'")]
    [TestCase("time,true_x,true_y,true_theta", "{0},0,0,{1}", "'true_theta (deg)'")]
    [TestCase("time,odom_x,odom_y,odom_theta", "{0},{1},0,0", "'odom_x (cm)'")]
    [TestCase("time,cmd_v,cmd_w", "{0},0.1,45", "'cmd_w (deg/s)'")]
    [TestCase("time,left,right", "{1}0,{1},{1}", "'time (ms)'")]
    [TestCase("time,frnot", "{0},1", "Did you mean 'front'")]
    [TestCase("time,front sonar (cm),side", "{0},84,1", "'front' has no column, and the column 'front sonar (cm)' is ignored")]
    [TestCase("time,sonarFront_mm", "{0},840", "Did you mean 'front (mm)'")]
    [TestCase("time,front,ultrasonic2", "{0},1,1", "Did you mean 'side'")]
    [TestCase("time,Abstand (cm)", "{0},84", "Did you mean 'front (cm)'")]
    [TestCase("time,Gyro reading (deg)", "{0},0", "Did you mean 'gyro (deg)'")]
    [TestCase("time,front", "{0},-1", "negative")]
    public void Read_Suspicious_WarnsOnce(string header, string row, string message)
    {
        List<string> warnings = [];
        var rows = Enumerable.Range(0, 500).Select(i => row.Replace("{0}", Numerals.Format(i / 20.0)).Replace("{1}", $"{3 * i}"));
        Read(string.Join('\n', rows.Prepend(header)), warnings.Add);
        Assert.That(warnings, Has.Count.EqualTo(1).And.One.Contains(message));
    }

    [Test]
    public void Read_ColumnsThatAreNoMissingSensors_AreIgnoredInSilence() => Assert.That(
        Read("time,left,right,left_power,front,front_raw (cm),x (cm),pressure,brightness\n0,0,0,0,1,100,0,0,0\n", Assert.Fail),
        Has.Length.EqualTo(1));

    /// <summary>Six runs of 200 rows, at 100 rows a second. The steps are in each run's {0} and {1}.</summary>
    [TestCase("time,odom_x,odom_y,odom_theta", "{0},0,{1}", 0.002, 0.0045, "The odometry restarts 5 times, first on line 202")]
    [TestCase("time,odom_x,odom_y,odom_theta", "{0},0,{1}", 0, 0.0045, "The odometry restarts 5 times")]
    [TestCase("time,left,right", "{0},{1}", 4, 5, "The odometry restarts 5 times")]
    [TestCase("time,gyro", "{1}", 0, 0.0045, "'gyro' restarts 5 times")]
    [TestCase("time,gyro", "{1}", 0, 1.8, "'gyro (deg)'")]
    public void Read_JoinedRuns_AreNotTakenForDegrees(string header, string cells, double step, double turn, string message)
    {
        List<string> warnings = [];
        IEnumerable<string> rows = Enumerable.Range(0, 1200).Select(i =>
            string.Format(CultureInfo.InvariantCulture, $"{{2}},{cells}", i % 200 * step, i % 200 * turn, i / 100.0));
        Read(string.Join('\n', rows.Prepend(header)), warnings.Add);
        Assert.That(warnings, Has.Count.EqualTo(1).And.One.Contains(message));
    }

    [Test]
    public void Read_ThereAndBackWithOneLeapOfTheHeading_IsNeitherARestartNorDegrees()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 201).Select(i =>
            FormattableString.Invariant($"{i / 20.0},{1 - Math.Abs(i - 100) / 100.0},0,{i / 1000.0 + (i > 50 ? 1 : 0)}\n"));
        Assert.That(Read("time,odom_x,odom_y,odom_theta\n" + string.Concat(rows), Assert.Fail), Has.Length.EqualTo(201));
    }

    [TestCase("\"{0}\",\"\",\"\"")]
    [TestCase("\"{0}\";\"\";\"\"")]
    [TestCase("\"{0}\"\t\"\"\t\"\"")]
    [TestCase("\"{0}\",NA,NA")]
    [TestCase("{0},\"\",\"\"")]
    public void ReadHeader_CommentsSavedAsRows_SayTheSame(string row)
    {
        using var folder = new TempFolder();
        string[] comments =
            ["# mnav-log 1", "# seed: 7", "# link: sim usb", "# robot| sensors:", "# robot|   - name: eye", "# robot|     kind: light"];
        string text = string.Concat(comments.Select(comment => row.Replace("{0}", comment) + "\n")) + "time\n0\n";
        RunLogHeader header = RunLog.ReadHeader(folder.Write("run.csv", text), Assert.Fail);
        Assert.That((header.Seed, header.Link, header.Robot?.Sensors.Single().Name), Is.EqualTo((7, "sim usb", "eye")));
    }

    [Test]
    public void Read_ManyTurnsInRadians_IsNotSuspicious()
    {
        IEnumerable<string> rows =
            Enumerable.Range(0, 2000).Select(i => FormattableString.Invariant($"{i / 20.0},{100 + i * 0.1},0,0,{Angles.Wrap(i * 0.1)}"));
        Assert.That(Read("time,gyro,true_x,true_y,true_theta\n" + string.Join('\n', rows), Assert.Fail), Has.Length.EqualTo(2000));
    }

    [Test]
    public void Read_FirstRow_DoesNotReadTheWholeFile()
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder["run.csv"], Enumerable.Range(0, 500_000).Select(i => $"{i},{i},{i}").Prepend("time,left,right"));

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(RunLog.Read(folder["run.csv"], Ev3).First().Counts, Is.EqualTo(new Wheels(0, 0)));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(new FileInfo(folder["run.csv"]).Length / 5));
    }

    private static LogRow[] Read(string text, Action<string>? warn)
    {
        using var folder = new TempFolder();
        return [.. RunLog.Read(folder.Write("run.csv", text), Ev3, warn)];
    }
}
