using System.Diagnostics;
using System.Text.Json.Nodes;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Cli;

[Parallelizable(ParallelScope.All)]
internal sealed class SetupCommandTests
{
    [Test]
    public void Setup_WithAFirstGuess_WritesTheFileTheLogAndTheReport()
    {
        using var folder = new TempFolder();
        string measured = $"# Team 7\n{RobotFile.ReadText("ev3-one-sonar")}", robot = folder.Write("robot.yaml", measured);
        Mnav run = Mnav.Run("setup", "--map", "course", "--robot", robot, "--out", robot, "--conditions", "classroom", "--yes", "--json");
        Assert.That(
            (run.ExitCode, (bool?)run.Json["ready"], (string?)run.Json["reason"]), Is.EqualTo((0, (bool?)true, (string?)null)), run.Error);
        Assert.That(
            RobotFile.Load(robot).Drive!.Geometry.Track, Is.EqualTo((double)run.Json["geometry"]!["track"]!["value"]!).Within(1e-9));
        Assert.That(new[] { run.Json["motion"]!["alpha1"], run.Json["sensors"]!["front"]!["angle"] }.Select(value => value!["interval"]),
            Has.All.Count.EqualTo(2));
        Assert.That(File.ReadAllLines(robot), Has.One.EqualTo("# Team 7").And.One.Contain("simulated").And.All.Length.AtMost(100));
        Assert.That((File.ReadAllText(folder["robot.kept-1.yaml"]), run.Error.Contains("robot.kept-1.yaml")), Is.EqualTo((measured, true)));
        Assert.That(File.ReadAllText(folder["robot-setup.html"]).Split("<h2>")[0], Does.Contain("The robot is ready"));
        Assert.That(Mnav.Run("replay", folder["robot-setup.csv"], "--filter", "odometry", "--start", "0.5,0.5,0").ExitCode, Is.Zero);
    }

    [Test]
    public void Setup_WithNoMap_SavesOne_AndKeepsATypedOne()
    {
        using var folder = new TempFolder();
        const string Typed = "format: 1\nunit: m\nwalls:\n  - [0, 0, 1.4142135624, 0]\n";
        folder.Write("robot-map.yaml", Typed);
        Mnav run = Mnav.Run("setup", "--true-robot", "ev3-one-sonar", "--out", folder["robot.yaml"], "--yes");
        Assert.That(run.ExitCode, Is.Zero, run.Output + run.Error);

        // The course has 9.2 m of wall.
        Assert.That(MapFile.Load(folder["robot-map.yaml"]).ToWalls().Walls.Sum(wall => wall.Length), Is.InRange(6, 11));
        Assert.That(File.ReadAllText(folder["robot-map.kept-1.yaml"]), Is.EqualTo(Typed));
    }

    /// <summary>A pipe whose reader leaves fails in the middle of a run, as a full disk does.</summary>
    [TestCase("setup --map course --true-robot ev3-one-sonar --out robot.yaml --yes")]
    [TestCase("run follow-wall --duration 100")]
    [Platform("Linux")]
    public void Log_ThatFailsOnTheWay_IsNamedInItsSparePlace(string call)
    {
        using var folder = new TempFolder();
        Process.Start("mkfifo", [folder["run.csv"]]).WaitForExit();
        using Process reader = Process.Start("sh", ["-c", $"head -c 5000 '{folder["run.csv"]}' > /dev/null"]);
        Mnav run = Mnav.RunIn(folder, $"{call} --log run.csv --json");
        string spare = (string)run.Json["log"]!;
        Assert.That(run.ExitCode, Is.Zero, run.Error);
        Assert.That(spare, Does.Not.StartWith(folder.Path));
        Assert.That(run.Error, Does.Contain($"Log: {spare}"));
        Assert.That(File.ReadLines(spare).Last(), Does.StartWith($"{(int)(double)run.Json["seconds"]!}"));
        Directory.Delete(Path.GetDirectoryName(spare)!, recursive: true);
    }

    [TestCase("brick: nxt\n", "add --overwrite")]
    [TestCase(
        "# Written by `mnav setup`. A bare length is metres and a bare angle is degrees; a unit may follow.\nbrick: nxt\n", "real robot")]
    public void Setup_OverSomeonesRobotFile_IsRefused(string text, string why)
    {
        using var folder = new TempFolder();
        Mnav run = Mnav.Run("setup", "--map", "course", "--out", folder.Write("robot.yaml", text), "--yes");
        Assert.That(
            (run.ExitCode, run.Error.Contains(why), File.ReadAllText(folder["robot.yaml"])), Is.EqualTo((2, true, text)), run.Error);
    }

    /// <summary>A served brick keeps to the wall clock, so this stops after the first moves.</summary>
    [Test]
    [Platform("Linux")]
    public void Setup_FromASecondProcess_FindsTheBuild_AndKeepsItsLogWhenStopped()
    {
        using var folder = new TempFolder();
        string built =
            folder.Write("built.yaml", RobotFile.ReadText("ev3-one-sonar").Replace("right: C", "right: C\n  reverse_right: true"));
        using Process sim = Mnav.Start("sim", "--listen", "pty", "--robot", built, "--link", "usb", "--duration", "200");
        try
        {
            string address = sim.StandardOutput.ReadLine()!;
            using Process setup =
                Mnav.Start("setup", "--brick", address, "--map", "course", "--out", folder["robot.yaml"], "--yes", "--json");
            List<string> said = [];
            while (setup.StandardError.ReadLine() is string line && !line.StartsWith("Finding the robot", StringComparison.Ordinal))
            {
                said.Add(line);
            }

            JsonNode json = Mnav.Interrupt(setup).Json;
            Assert.That(said, Has.One.StartsWith("Found an EV3").And.None.Contain("simulated"));
            Assert.That((string?)json["reason"], Does.Contain("go on"), json.ToJsonString());
            Drive drive = RunLog.ReadHeader(folder["robot-setup.csv"]).Robot!.Drive!;
            Assert.That(drive.ReverseLeft, Is.Not.EqualTo(drive.ReverseRight));
        }
        finally
        {
            sim.Kill();
            sim.WaitForExit();
        }
    }
}
