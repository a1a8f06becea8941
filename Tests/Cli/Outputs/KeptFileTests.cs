using System.Diagnostics;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Labs;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Cli;

/// <summary>What becomes of a file that is in an output's place, and looks like one of its kind.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class KeptFileTests
{
    private const string Log = "time,true_x,true_y,true_theta,left,right,front\n0,0.5,0.5,0,0,0,1\n1,0.6,0.5,0,205,205,0.9\n";
    private const string Replay = "replay run.csv --start 0.5,0.5,0 --map room --out a.csv";

    [TestCase(Replay, "time,x,y,theta\n0,0.84,0.3,0\n")]
    [TestCase("lab check class/ --csv a.csv", "submission,lab,passed,score,out_of,failed_checks,first_problem\nada,odometry,yes,5,5,,\n")]
    [TestCase("sim --listen 127.0.0.1:0 --duration 0.01 --truth a.csv", "time,true_x,true_y,true_theta,left_speed,right_speed,mine\n")]
    public void UsersFile_IsKeptOnce_AndTheCommandSaysSo(string call, string content)
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["class/late"]);
        folder.Write("run.csv", Log);
        folder.Write("a.csv", content);
        Mnav first = Mnav.RunIn(folder, call), second = Mnav.RunIn(folder, call);
        Assert.That((first.ExitCode, second.ExitCode), Is.EqualTo((0, 0)).Or.EqualTo((1, 1)), first.Error);
        Assert.That(first.Error, Does.Contain("kept as").And.Contain("a.kept-1.csv"));
        Assert.That(Kept(folder), Is.EqualTo(new[] { content }));
        Assert.That(File.ReadAllText(folder["a.csv"]), Is.Not.EqualTo(content));
    }

    [TestCase("--seed 2")]
    [TestCase("--filter odometry")]
    public void OurOwnFile_Unchanged_IsReplacedWithNoCopy(string difference)
    {
        using var folder = new TempFolder();
        folder.Write("run.csv", Log);
        Mnav.RunIn(folder, Replay);
        string before = File.ReadAllText(folder["a.csv"]);
        Mnav.RunIn(folder, $"{Replay} {difference}");
        Assert.That(File.ReadAllText(folder["a.csv"]), Is.Not.EqualTo(before));
        Assert.That(Kept(folder), Is.Empty);
    }

    [Test]
    public void Overwrite_KeepsNoCopy()
    {
        using var folder = new TempFolder();
        folder.Write("run.csv", Log);
        folder.Write("a.csv", "time,x,y,theta\n0,0.84,0.3,0\n");
        Assert.That(Mnav.RunIn(folder, $"{Replay} --overwrite").ExitCode, Is.Zero);
        Assert.That(Kept(folder), Is.Empty);
    }

    [Test]
    public void RosMap_IsKeptWithItsImage_AndStillOpens()
    {
        using var folder = new TempFolder();
        folder.Write("run.csv", Log);
        OccupancyGrid theirs = BuiltInMaps.Room.ToGrid(0.1);
        MapFile.Save(theirs, folder["lab.yaml"]);
        Assert.That(Mnav.RunIn(folder, "map run.csv --out lab.yaml").ExitCode, Is.Zero);
        Assert.That(((OccupancyGrid)MapFile.Load(folder["lab.kept-1.yaml"])).Frame, Is.EqualTo(theirs.Frame));
        Assert.That(((OccupancyGrid)MapFile.Load(folder["lab.yaml"])).Frame, Is.Not.EqualTo(theirs.Frame));
    }

    [Test]
    public void Marks_OfAnotherClass_AreKeptThoughUnchanged()
    {
        using var folder = new TempFolder();
        Array.ForEach(["class/ada", "class/bob", "late/cy"], name => Directory.CreateDirectory(folder[name]));
        Mnav.RunIn(folder, "lab check class/ --csv marks.csv");
        string ofTheClass = File.ReadAllText(folder["marks.csv"]);
        Mnav.RunIn(folder, "lab check late/ --csv marks.csv");
        Assert.That(Kept(folder), Is.EqualTo(new[] { ofTheClass }).And.All.Contain("bob"));
        Assert.That(folder["marks.unfinished.csv"], Does.Not.Exist);
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "It sends a POSIX signal.")]
    public void Marks_RerunInterrupted_LeavesTheTableWhole()
    {
        using var folder = new TempFolder();
        const string Table = "submission,lab,passed,score,out_of,failed_checks,first_problem\nabsent,odometry,yes,5,5,,\n";
        string endless = Lab.Find("wall-following").Starter.Replace("throw new NotImplementedException();", "while (true) { }");
        Directory.CreateDirectory(folder["class/absent"]);
        folder.Write("class/endless.cs", endless);
        using Process check = Mnav.Start("lab", "check", folder["class"], "--csv", folder.Write("marks.csv", Table));
        Assert.That(check.StandardOutput.ReadLine(), Does.Contain("absent"));
        Mnav stopped = Mnav.Interrupt(check);
        Assert.That((stopped.ExitCode, File.ReadAllText(folder["marks.csv"])), Is.EqualTo((1, Table)));
        Assert.That(stopped.Output, Does.Contain("marks.unfinished.csv"));
        Assert.That(File.ReadAllLines(folder["marks.unfinished.csv"]), Has.Length.EqualTo(2));
    }

    [Test]
    public void Editor_SavingATypedMapTwice_KeepsItsTextOnce()
    {
        using var folder = new TempFolder();
        const string Typed = "# Measured with a tape\nwalls: [[0, 0, 2, 0]]\n";
        var output = new Output("--out", folder.Write("map.yaml", Typed), OutputKind.EditedWalls, Overwrite: false, _ => { });
        var editor = new EditorPage(null, output, _ => { });
        editor.Obey("save", new JsonObject { ["walls"] = JsonNode.Parse("""[[{"x": 0, "y": 0}, {"x": 3, "y": 0}]]""") });
        editor.Obey("save", new JsonObject { ["walls"] = JsonNode.Parse("""[[{"x": 0, "y": 0}, {"x": 4, "y": 0}]]""") });
        Assert.That(Kept(folder), Is.EqualTo(new[] { Typed }));
        Assert.That(MapFile.Load(folder["map.yaml"]).ToWalls().Walls.Single().Length, Is.EqualTo(4));
    }

    [Test]
    public void Collect_HasItsFolderToItself_AndKeepsAnUnfinishedLogThatIsNotItsOwn()
    {
        using var folder = new TempFolder();
        const string Collect = "calibrate collect --rounds 0 --out ./";
        folder.Write("wall-front-1.csv.unfinished", "Mine");
        using (FolderLock.Claim(folder.Path, "collect"))
        {
            Assert.That(Mnav.RunIn(folder, Collect), Has.Property("ExitCode").EqualTo(2).And.Property("Error").Contains("Another"));
        }

        Assert.That(Mnav.RunIn(folder, Collect).ExitCode, Is.Zero);
        Assert.That(Kept(folder), Is.EqualTo(new[] { "Mine" }));
    }

    [Test]
    public void Log_ClaimedByManyAtOnce_GoesToOne([Values] bool overwrite)
    {
        using var folder = new TempFolder();
        for (int round = 0; round < 20; round++)
        {
            var log = new Output("--log", folder[$"{round}.csv"], OutputKind.Log, overwrite, Assert.Fail);
            using var together = new Barrier(4);
            Task<FileStream?>[] claims =
                [.. Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(Claim, TaskCreationOptions.LongRunning))];
            FileStream[] won = [.. claims.Select(claim => claim.Result).OfType<FileStream>()];
            Array.ForEach(won, stream => stream.Dispose());
            Assert.That(won, Has.Length.EqualTo(1));

            FileStream? Claim()
            {
                together.SignalAndWait();
                try
                {
                    return log.Open();
                }
                catch (InputException)
                {
                    return null;
                }
            }
        }
    }

    private static IEnumerable<string> Kept(TempFolder folder) => Directory.GetFiles(folder.Path, "*.kept-*").Select(File.ReadAllText);
}
