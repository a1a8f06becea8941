using System.Globalization;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Files;

/// <summary>A table means the same whether its columns are found by their own names, or through a mapping.</summary>
internal sealed class CsvRouteTests
{
    private static readonly string[] Spellings = ["{0} ({1})", "{0}[{1}]", "{0}_{1}", "{0} / {1}", "{0} in {1}", "{0}-{1}"];
    private static readonly (string Name, double PerSecond)[] Times = [("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9), ("millis", 1e3)];
    private static readonly (string Name, double PerMetre)[] Lengths = [("m", 1), ("cm", 100), ("MM", 1000), ("inches", 1 / 0.0254)];

    [Test]
    public void Read_AnyUnitInAnySpellingByAnyRoute_GivesMetresAndSeconds([Range(1, 60)] int seed)
    {
        var random = new Random(seed);
        (string clock, double perSecond) = Any(Times);
        (string ruler, double perMetre) = Any(Lengths);
        bool ownNames = seed % 4 == 0;
        string[] names = ownNames ? ["time", "front"] : ["stamp", "distance"];
        string[] headings = [Heading(names[0], clock), Heading(names[1], ruler)];
        string[] sources = (seed % 4) switch { 1 => headings, 2 => names, _ => ["1", "2"] };
        string delimiter = Any([",", ";", "\t", ", "]);
        (double Time, double Range)[] rows = [.. Enumerable.Range(1, 5).Select(i => (i / 8.0, random.Next(20, 200) / 100.0))];
        string text = string.Join(delimiter, headings) + string.Concat(rows.Select(
            row => string.Create(CultureInfo.InvariantCulture, $"\n{row.Time * perSecond}{delimiter}{row.Range * perMetre}"))) + "\n";

        IReadOnlyList<LogRow> read = Import(text, ownNames ? [] : [$"time={sources[0]}", $"front={sources[1]}"], "ev3", Assert.Fail);

        Assert.That(read.Select(row => (row.Time, Metres(row, "front"))), Is.EqualTo(rows).Within(1e-9), text);

        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];

        string Heading(string name, string unit) => string.Format(CultureInfo.InvariantCulture, Any(Spellings), name, unit);
    }

    [TestCase("time,side (%)", "")]
    [TestCase("time,near_pct", "side=near_pct")]
    [TestCase("time,near / %", "side=2")]
    [TestCase("time,near", "side=near:%")]
    public void Read_InfraredPercent_IsAsInALiveRun(string header, string column)
    {
        IReadOnlyList<LogRow> rows = Import($"{header}\n0,50\n1,100\n", column is "" ? [] : [column], "ev3-home", Assert.Fail);
        Assert.That(Metres(rows[0], "side"), Is.EqualTo(0.35).Within(1e-9));
        Assert.That(rows[1].Readings["side"].Raw, Is.EqualTo(Reading.NoEcho));
    }

    [TestCase("time,range_mm\n0,700\n", "front=range_mm*0.001")]
    [TestCase("time,range_mm\n0,70\n", "front=range_mm:cm")]
    [TestCase("time,range_min\n0,0.7\n", "front=range_min")]
    [TestCase("time,front_us\n0,0.7\n", "front=front_us")]
    [TestCase("time,sonar,power\ns,cm,mW\n0,70,3\n", "front=sonar")]
    [TestCase("time   sonar\n0,   0.7\n", "front=sonar")]
    [TestCase("time sonar\n0;0,7\n", "front=sonar")]
    [TestCase("time,sonar\n0 0.7\n", "front=sonar")]
    [TestCase(",,time,sonar\n,,0,0.7\n", "front=sonar")]
    [TestCase("time,sonar\n0,−0.7\n", "front=−sonar")]
    public void Read_OddHeaderOrMapping_GivesSeventyCentimetres(string text, string column) =>
        Assert.That(Metres(Import(text, [column], "ev3", Assert.Fail)[0], "front"), Is.EqualTo(0.7).Within(1e-9));

    [TestCase("time,near_pct\n0,60\n", "front=near_pct", "'pct' does not suit 'front'")]
    [TestCase("time,-left,-right\n0,1,1\n", "left=left", "no column 'left'")]
    [TestCase("0,1\n1,2\n", "time=3", "no row has so many cells")]
    [TestCase("time,left,right\n0,305-,1\n", "left=left", "'305-' under 'left' is not a number")]
    [TestCase("time;sonar\n0;0,5\n1;01. Mai\n", "front=sonar", "for a date")]
    [TestCase("time,left,right\n0,1,1\n1,2,\n", "left=left", "line 3: 'right' has no value")]
    [TestCase("time,left,right\n0,1,\n1,2,\n", "left=left", "line 2: 'right' has no value")]
    public void Read_Faulty_NamesTheCause(string text, string column, string message) =>
        Assert.That(() => Import(text, [column], "ev3", null), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Read_Ev3DataLogInRotations_GivesSecondsAndCounts()
    {
        const string text = "Sync data\t1\t0\t0\t500\t0\nsData\tB_L-MOTOR-ROT_rot\tC_L-MOTOR-DEG_deg\n00000500\t1.5\t-90.0\n";
        LogRow row = Import(text, ["left=2", "right=3"], "ev3", Assert.Fail)[0];
        Assert.That((row.Time, row.Counts!.Value.Left, row.Counts!.Value.Right), Is.EqualTo((0.5, 540.0, -90.0)).Within(1e-9));
    }

    [Test]
    public void Read_ColumnThatBeginsAfterTheFirstRows_IsRead()
    {
        string text = string.Concat(Enumerable.Range(0, 100).Select(i => $"{i},{i},{i}\n")) + "100,100,100,0.7\n";
        Assert.That(Metres(Import(text, ["time=1", "left=2", "right=3", "front=4"], "ev3", Assert.Fail)[^1], "front"), Is.EqualTo(0.7));
    }

    [Test]
    public void Read_OnlyTheTimeForManyRows_ReadsTheWheelsThatBeginLate([Values(" ", "\t", ",", ";")] string mark, [Values] bool padded)
    {
        string text = string.Concat(Enumerable.Range(0, 130).Select(i =>
            i < 120 ? $"{i}.5{(padded ? mark : "")}\n" : $"{i}.5{mark}{i}{mark}{2 * i}\n"));
        IReadOnlyList<LogRow> rows = Import(text, ["time=1", "left=2", "right=3"], "ev3", null);
        Assert.That((rows.Count, rows[119].Counts, rows[120].Counts), Is.EqualTo((130, (Wheels?)null, new Wheels(120, 240))));
    }

    [Test]
    public void Read_OnlyTheTimeUnderAHeaderWithSpaces_IsTheTime() => Assert.That(
        Import("time left right\n0\n1 5 6\n", [], "ev3", null).Select(row => row.Counts?.Right), Is.EqualTo(new double?[] { null, 6 }));

    [TestCase("Trial,Reading\n1,70 cm\n2,80 cm\nMean,75 cm\n", "front=2")]
    [TestCase("Trial,Reading (cm)\nTrial 1,70\nTrial 2,80\nSummary,Value\nMean,75\n", "front=2")]
    [TestCase("70cm\n80cm\n", "front=1")]
    [TestCase("Reading\n70 cm\n80 cm\n", "front=1")]
    [TestCase("距离（cm）\n70\n80\n", "front=1")]
    [TestCase("50 cm,75 cm\n50,70\n50,80\n", "front=2:cm")]
    public void Read_ColumnByNumber_TakesNoMeasurementForTheHeader(string text, string column)
    {
        using var folder = new TempFolder();
        var importer = new CsvImporter([ColumnMapping.Parse(column)]) { Period = 1 };
        Assert.That(importer.Read([folder.Write("theirs.csv", text)]).Rows.Select(row => Metres(row, "front")), Is.EqualTo([0.7, 0.8]));
    }

    [Test]
    public void Read_CountsThatBeginLate_AreCountedAsLostSteps()
    {
        List<string> warnings = [];
        IReadOnlyList<LogRow> rows = Import("time,left,right\n0,0,\n1,5,4\n2,,\n3,9,9\n4,12,13\n", [], "ev3", warnings.Add);
        Assert.That(rows[1].Counts, Is.EqualTo(new Wheels(5, 4)));
        Assert.That(warnings, Has.One.Contains("no odometry for 1 of 4 steps").And.None.Contains("most"));
    }

    [Test]
    public void Read_FirstOfTwoWholeNumbersAlone_WarnsOfDecimalCommas()
    {
        using var folder = new TempFolder();
        List<string> warnings = [];
        new CsvImporter([ColumnMapping.Parse("front=1")]) { Period = 1 }.Read([folder.Write("a.csv", "dist\n0,31\n0,30\n")], warnings.Add);
        Assert.That(warnings, Has.One.Contains("'0,31' is read as two numbers"));
    }

    private static double Metres(LogRow row, string sensor) =>
        row.Readings[sensor].Raw.TryGetValue(out double metres) ? metres : double.NaN;

    private static IReadOnlyList<LogRow> Import(string text, string[] columns, string robot, Action<string>? warn)
    {
        using var folder = new TempFolder();
        var importer = new CsvImporter([.. columns.Select(ColumnMapping.Parse)]) { Robot = RobotFile.Load(robot) };
        return importer.Read([folder.Write("theirs.txt", text)], warn).Rows;
    }
}
