using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Tests.Input;

/// <summary>Rows that are unlike the others: summaries, and those that a decimal comma has widened.</summary>
internal sealed class OddRowTests
{
    private const string Marks = "log,x,value,tape,note\na.csv,0.98,0.5,,\nb.csv,1.23,-2,,\nwall.csv,,,0.74,\n";

    [TestCase("Trial,value\n1,41.2\n2,41\nMean,41.1\nSt. dev.,0.14\n", "'Mean' (line 4), 'St. dev.' (line 5)")]
    [TestCase("Trial;value\n1;41,2\n2;41\n\nMittelwert;41,1\nStreuung;0,14", "'Mittelwert' (line 5), 'Streuung' (line 6)")]
    [TestCase("Trial,value\nTrial 1,41.2\nTrial 2,41\nAverage:,41.1\nMax,41.2\n", "'Average:' (line 4), 'Max' (line 5)")]
    [TestCase("Trial,value\nMean,41.1\n1,41.2\n2,41\n", "'Mean' (line 2)")]
    [TestCase("Trial,value\n1,41.2\nmin,41.2\n2,41\n", "'min' (line 3)")]
    [TestCase("value,Trial\n41.2,1\n41,2\n41.1,Mean\n41.2,Max\n", "'Mean' (line 4), 'Max' (line 5)")]
    [TestCase(",value\n,41.2\n,41\nMean,41.1\n", "'Mean' (line 4)")]
    [TestCase("Trial,value,note\n1,41.2,\n2,41,\n,41.1,mean\n", "'mean' (line 4)")]
    [TestCase("Trial value\n1 41.2\n2 41\nStandard deviation 0.14\n", "'Standard' (line 4)")]
    [TestCase("value\n41.2\n41\nMean=41.1\n", "'Mean=41.1' (line 4)")]
    [TestCase("value\n41.2\n41\nMean = 41.1\n", "(line 4)")]
    [TestCase("who,value\nAda,41.2\nMax,41\nMean reading,41.1\n", "'Mean reading' (line 4).")]
    [TestCase("Trial,value\nTrial 1,41.2\nMin,41.2\nTrial 2,41\n", "'Min' (line 3).")]
    public void Next_SummaryRows_AreLeftOutWithANote(string text, string note)
    {
        List<string> warnings = [];
        Assert.That(Values(text, warnings.Add), Is.EqualTo([41.2, 41]));
        Assert.That(warnings, Has.Count.EqualTo(1).And.One.Contains(note));
    }

    [TestCase("who,value\nAda,41.2\nMax,41\n")]
    [TestCase("log,value\nfast.csv,41.2\nmean.csv,41\n")]
    [TestCase("what,value\nlong range 1,41.2\nmax 2,41\n")]
    [TestCase("who,value\ndev1,41.2\ndev2,41\n")]
    [TestCase("note,Trial,value\n,1,41.2\nmax,2,41\n")]
    [TestCase("Trial,value,,\n1,41.2,Mean,41.1\n2,41,,\n")]
    public void Next_MeasurementsWithLikeLabels_AreKept(string text) =>
        Assert.That(Values(text.Replace(',', ';'), Assert.Fail), Is.EqualTo([41.2, 41]));

    [TestCase("Trial,value\n1,41.2\n2,41\nKeskiarvo,41.1\n", "Keskiarvo")]
    [TestCase("Trial,value\nTrial 1,41.2\nTrial 2,41\n平均,41.1\n", "平均")]
    [TestCase("place,value\nwall 1,41.2\nwall 2,41\nlong range,41.1\n", "long range")]
    [TestCase("value,note\n41.2,\n41,\n41.1,mean\n", "mean")]
    public void Next_RowThatMayBeASummary_IsKeptWithANote(string text, string label)
    {
        List<string> warnings = [];
        Assert.That(Values(text, warnings.Add), Is.EqualTo([41.2, 41, 41.1]));
        Assert.That(warnings, Has.One.Contains($"'{label}' (line 4) is read as a measurement"));
    }

    [TestCase(Marks + "c.csv,1.25,1,5,,\n", "line 5.*'1,5'.*write '1.5'")]
    [TestCase(Marks + "c.csv,1,25,0.5,,\n", "line 5.*'1,25'")]
    [TestCase(Marks + "c.csv,1.25,-1,5,,slipped\n", "line 5.*'-1,5'")]
    [TestCase(Marks + "c.csv,,,0,74,\n", "line 5.*'0,74'")]
    [TestCase("log,value,tape\na,1,\nb,2,5,\nc,3,5,\n", "line 3.*'2,5'")]
    [TestCase("log,value,tape\na,1cm,\nb,2,5cm,\n", "line 3.*'2,5cm'")]
    public void Next_DecimalCommaThatMakesAnExtraCell_IsRefused(string text, string message) =>
        Assert.That(() => Values(text, null), Throws.TypeOf<InputException>().With.Message.Match(message));

    [Test]
    public void Next_DecimalCommaAmongShortRows_Warns()
    {
        List<string> warnings = [];
        Values("log,value,tape\na,0.5\nb,1,5\n", warnings.Add);
        Assert.That(warnings, Has.One.Match("line 3.*'1,5'"));
    }

    [TestCase("time,left,value\n0,1,2,\n1,3,4,\n")]
    [TestCase("time,left,value\n0.5,1,2\n1,3,4,\n")]
    [TestCase("time,left,value,note\n0.5,1,2,\n1,3,4,slipped, a bit\n")]
    [TestCase("time,left,value,front,note\n0.1,12,2,,\n1,120,4,2,hit wall, backed\n")]
    public void Next_HarmlessExtraComma_IsIgnored(string text) => Assert.That(Values(text, Assert.Fail), Is.EqualTo([2, 4]));

    private static List<double?> Values(string text, Action<string>? warn)
    {
        using var folder = new TempFolder();
        using Table table = Table.Open(folder.Write("table.csv", text), warn, "value");
        Column value = table.Require("value", Dimension.Length);
        List<double?> values = [];
        while (table.Next())
        {
            values.Add(table.Number(value));
        }

        return values;
    }
}
