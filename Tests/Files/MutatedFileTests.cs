using System.Text;
using MindstormsNav.Calibration;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;
using MindstormsNav.Tests.Compatibility;
using MindstormsNav.Tests.Input;
using MindstormsNav.Tests.Maps;

namespace MindstormsNav.Tests.Files;

/// <summary>Whatever befalls a file, its reader either reads it or says what is wrong with it.</summary>
internal sealed class MutatedFileTests
{
    private const int Mutants = 200;
    private const string Sheet = "time|front (cm)|left|right\n0|84.5|0|0\n0.05|inf|-3|4";

    private static readonly string[] Splinters =
    [
        "-", ",", ";", "\t", " ", "\n", "\r", "\"", "'", "#", ":", ": ", "[", "]", "{", "}", "&a ", "*a", "? ", "!x ", "|", "\\",
        "<", "\0", "é", "🤖", "0", "-1", "nan", "inf", "-inf", "1e308", "1e18", "1e-320", "99999999999", "(cm)", "%", "---\n", "null", ".",
    ];

    private static readonly Dictionary<string, (Func<byte[]> Sample, Action<string> Read)> Readers = new()
    {
        ["robot"] = (Fixture("robot.yaml"), path => RobotFile.Parse(RobotFile.ToText(RobotFile.Load(path)), "again")),
        ["edited robot"] = (
            Text(RobotFile.ReadText("ev3")),
            path => RobotFile.Parse(RobotFile.Update(path, RobotFile.Load("ev3-turret")), "again")),
        ["walls"] = (Fixture("map.yaml"), path => MapFile.Load(path)),
        ["svg"] = (Text("<?xml version='1.0'?><svg><g><line x1='0' y1='0' x2='10.5' y2='90'/></g></svg>"), path => MapFile.Load(path)),
        ["svg shapes"] = (
            Text("<svg><rect x='1' width='90' height='5e1'/><polygon points='0,0 9-3 40,20'/><polyline points='1 1 7 7'/></svg>"),
            path => MapFile.Load(path)),
        ["workbook"] = (() => Spreadsheet.Of(Sheet), ReadLog),
        ["sheet"] = (() => Spreadsheet.Sheet(Sheet), path => ReadLog(Packed(path))),
        ["rdf"] = (
            () => Ev3DataLogTests.Sample,
            path => SaveAndLoad(new CsvImporter([new("front", "2"), new("left", "3"), new("right", "3")]).Read([path]), path)),
        ["marks"] = (
            Text("log;end_x (cm);end_y;end_theta;front.true\nrun;49,5;0,01;-2;\nrun;;;;0,8\n"),
            path => _ = new RunFiles(
                [Path.Combine(Beside(path, "run", "time,left,right,front\n0,0,0,1.3\n4,1000,1000,0.8\n"), "run")],
                path, "ev3", null, _ => { }, ignoreTruth: false)),
        ["ros"] = (
            Text("image: map.pgm\nresolution: 0.05\norigin: [-1, 2, 0.5]\nmode: scale\nnegate: 0\nfree_thresh: 0.1\n"),
            LoadBesideImage),
        ["pgm"] = (() => [.. "P5\n# note\n3 2\n255\n"u8, 0, 254, 205, 255, 128, 30], path => GreyImage.Load(path)),
        ["png"] = (() => RosMapTests.Png, path => GreyImage.Load(path)),
        ["log"] = (
            Fixture("run.csv"),
            path => _ = (RunLog.ReadHeader(path), RunLog.Read(path, RobotFile.Load(FormatOneTests.Fixture("robot.yaml"))).Count())),
        ["sweep"] = (Text("angle (deg),range (cm)\n0,126\n90,inf\n180,30.5\n"), path => SweepFile.Read(path)),
        ["list"] = (Text("126\n255\n0\n30.5\n"), path => SweepFile.Read(path)),
        ["carmen"] = (Text(ImporterTests.CorrectedCarmen), path => SaveAndLoad(CarmenImporter.Read([path]), path)),
        ["brenner"] = (
            Text("M 204 1 1 0 0 2 2\nS 315 3 189 20 192\nP 378 1850 1897\nL C 1291.0 1881.0 55.0\n"),
            path => SaveAndLoad(BrennerImporter.Read([path]), path)),
        ["mrclam"] = (
            Text("10.1 63 3.7 -0.25\n10.2 5 6.7 0.1\n"),
            path => MrclamImporter.Read([path, Beside(path, "Odometry", "10 0.1 0\n", "Barcodes", "6 63\n", "Marks", "6 1 2 0 0\n")])),
        ["optiodom"] = (
            Text("type,diff,\nngear,43.7,\nencRes,64,\nLi,0.2,\nDi,0.084,0.084\n"),
            path => OptiodomImporter.Read([path, Beside(path, "run", "0,0,0,0,1,2\n")])),
        ["ev3-moves"] = (
            Text("0 0\n-8.1 -8.2\n1 0\n-8.1 -12.2\n"),
            path => RepeatedMovesImporter.Read([path, Beside(path, "ends", "X,Y,Theta\n46,0,0\n34,-17,-0.9\n")])),
        ["csv"] = (
            Text("t;d;tape\n0;1,5;1,4\n1;inf;3\n"),
            path => SaveAndLoad(new CsvImporter([new("time", "t"), new("front", "d"), new("*.true", "3")]).Read([path]), path)),
    };

    private static IEnumerable<string> Names => Readers.Keys;

    [TestCaseSource(nameof(Names))]
    public void Read_MutatedFile_SucceedsOrExplains(string name)
    {
        using var folder = new TempFolder();
        (Func<byte[]> sample, Action<string> read) = Readers[name];
        int refused = 0;
        for (int seed = 0; seed < Mutants; seed++)
        {
            byte[] mutant = Mutate(sample(), new Random(seed));
            File.WriteAllBytes(folder["file"], mutant);
            try
            {
                read(folder["file"]);
            }
            catch (InputException fault) when (!fault.Message.StartsWith("again", StringComparison.Ordinal))
            {
                refused++;
            }
            catch (Exception crash)
            {
                Assert.Fail($"Seed {seed}:\n{Encoding.UTF8.GetString(mutant).Replace('\0', '␀')}\n{crash}");
            }
        }

        Assert.That(refused, Is.InRange(1, Mutants - 1));
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            int from = random.Next(bytes.Length), to = Math.Min(bytes.Length, from + random.Next(6));
            bytes = random.Next(8) switch
            {
                0 => bytes[..from],
                1 => [.. bytes[..from], .. bytes[to..]],
                2 => [.. bytes[..from], .. bytes[random.Next(from)..]],
                3 => [.. bytes[..from], (byte)random.Next(256), .. bytes[(from + 1)..]],
                _ => [.. bytes[..from], .. Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]), .. bytes[to..]],
            };
        }

        return bytes;
    }

    private static Func<byte[]> Fixture(string name) => () => File.ReadAllBytes(FormatOneTests.Fixture(name));

    private static Func<byte[]> Text(string text) => () => Encoding.UTF8.GetBytes(text);

    private static void ReadLog(string path) => _ = (RunLog.ReadHeader(path), RunLog.Read(path, RobotFile.Load("ev3")).Count());

    /// <summary>Puts a sheet into a workbook. Damage to the whole file seldom gets past the archive's checks.</summary>
    private static string Packed(string sheet)
    {
        File.WriteAllBytes(sheet + ".xlsx", Spreadsheet.OfSheets(File.ReadAllBytes(sheet)));
        return sheet + ".xlsx";
    }

    private static void LoadBesideImage(string path) => _ = (Beside(path, "map.pgm", "P2 1 1 255 0"), MapFile.Load(path));

    /// <summary>Writes files, given as names and texts in turn, and returns their folder.</summary>
    private static string Beside(string path, params string[] namesAndTexts)
    {
        string folder = Path.GetDirectoryName(path)!;
        Array.ForEach([.. namesAndTexts.Chunk(2)], file => File.WriteAllText(Path.Combine(folder, file[0]), file[1]));
        return folder;
    }

    private static void SaveAndLoad(Recording recording, string path)
    {
        SafeFile.Write(recording.Files(path + ".out"));
        RobotFile.Parse(File.ReadAllText(Path.Combine(path + ".out", "robot.yaml")), "again");
    }
}
