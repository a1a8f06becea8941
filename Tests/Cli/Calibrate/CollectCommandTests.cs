using MindstormsNav.Calibration;
using MindstormsNav.Cli;
using MindstormsNav.Core;

namespace MindstormsNav.Tests.Cli;

internal sealed class CollectCommandTests
{
    [Test]
    public void Collect_Again_AddsOnlyWhatIsMissing_AndTheFolderCalibrates()
    {
        using var folder = new TempFolder();
        Mnav.Run("calibrate", "collect", "--out", folder.Path, "--rounds", "1");
        string[] first = File.ReadAllLines(folder["marks.csv"]);
        Mnav again = Mnav.Run("calibrate", "collect", "--out", folder.Path, "--rounds", "2", "--json");
        string[] second = File.ReadAllLines(folder["marks.csv"]);
        Assert.That((again.ExitCode, (int?)again.Json["done"]), Is.EqualTo((0, 22)), again.Error);
        Assert.That((first.Length, second.Length), Is.EqualTo((1 + 7 + 8, 1 + 14 + 8)));
        Assert.That(second[..first.Length], Is.EqualTo(first));

        Mnav fit = Mnav.Run("calibrate", folder.Path, "--out", folder["new.yaml"], "--json");
        Assert.That((double?)fit.Json["geometry"]!["umbmark.track"]!["value"], Is.EqualTo(0.118).Within(8).Percent, fit.Error);
        Assert.That((double?)fit.Json["sensors"]!["side"]!["scale"]!["value"], Is.EqualTo(1).Within(0.05));
        Assert.That(File.ReadAllText(folder["new.yaml"]), Does.Contain("# the motors' ports"));
    }

    [TestCase("98,1,0\n98,1,0\n98cm,1cm,0\n", 0.98, "looks like centimetres")]
    [TestCase("1.5,0,0\n1.5,0,0\n", 1.5, "Type it again if it is right")]
    [TestCase("0.9,0,90\n0.97,0,0\n", 0.97, "90° from what was expected")]
    public void MeasureEnd_TypedTwice_CountsOnlyIfItIsPossible(string answers, double ahead, string message)
    {
        using var said = new StringWriter();
        using var typed = new StringReader(answers);
        Waypoint? end = new PromptingMeasurer(typed, new Terminal(said, said, json: false), default).MeasureEnd(new Pose(1, 0, 0));
        Assert.That(end?.X, Is.EqualTo(ahead).Within(1e-9));
        Assert.That(said.ToString(), Does.Contain(message));
    }

    [Test]
    public void Collect_TheDefault_DeterminesAllThatIsFitted_AndIsMarkedAsSimulated()
    {
        using var folder = new TempFolder();
        Mnav collect = Mnav.Run("calibrate", "collect", "--out", folder["runs"], "--robot", "ev3-one-sonar");
        Mnav fit = Mnav.Run("calibrate", folder["runs"], "--out", folder["new.yaml"], "--report", folder["page.html"]);
        Assert.That(collect.Output, Does.StartWith("This robot is simulated"));
        Assert.That(fit.Output, Does.Contain("The robot is calibrated.").And.Not.Contain("determine"));
        Assert.That(new[] { "runs/straight-1.csv", "new.yaml", "page.html" }.Select(name => File.ReadAllText(folder[name])),
            Has.All.Contain("simulated"));
        Assert.That(File.ReadAllLines(folder["new.yaml"]), Has.All.Length.AtMost(100).And.One.Contain("# was 118mm  # between"));
        Assert.That(
            File.ReadAllText(folder["page.html"]).Split("<h2>")[0], Does.Contain("The robot is calibrated.").And.Not.Contain("<svg"));
    }

    [Test]
    public void Collect_SimulatedAndRealRuns_AreNeverMixedUnasked()
    {
        using var folder = new TempFolder();
        Mnav.Run("calibrate", "collect", "--out", folder.Path, "--rounds", "0");
        Mnav real = Mnav.Run("calibrate", "collect", "--out", folder.Path, "--rounds", "0", "--brick", folder["no-port"]);
        Assert.That((real.ExitCode, real.Error.Contains("holds simulated runs")), Is.EqualTo((2, true)), real.Error);

        folder.Write("wall-front-1.csv", File.ReadAllText(folder["wall-front-1.csv"]).Replace("link: sim bluetooth", "link: usb"));
        Assert.That(
            Mnav.Run("calibrate", "sensor", folder.Path), Has.Property("ExitCode").EqualTo(2).And.Property("Error").Contains("--mix"));
        Assert.That((bool?)Mnav.Run("calibrate", "sensor", folder.Path, "--mix", "--json").Json["simulated"], Is.True);
    }

    [Test]
    public void Collect_TypedAnswers_AreCheckedRedoneAndKept()
    {
        using var folder = new TempFolder();
        using var said = new StringWriter();
        using Robot robot = Robot.Connect(new RobotOptions { World = SimulatedMeasurer.Hall, TrueStart = default(Pose) });

        // Start; redo; start; nonsense; a forgotten unit; the answer; stop.
        using var typed = new StringReader("\nr\n\nfar\n20,1,2\n20cm,1cm,2\nq\n");
        var measurer = new PromptingMeasurer(typed, new Terminal(said, said, json: false), default);
        var collector = new Collector(folder.Path, robot.Options.Robot, overwrite: false, Assert.Fail);
        Assert.That(collector.Collect(robot, CalibrationDrive.Plan(robot.Options.Robot, 1, 0.1), measurer, _ => { }, default),
            Is.EqualTo("Stopped."));
        Assert.That(File.ReadAllLines(folder["marks.csv"])[1..], Is.EqualTo(new[] { "straight-1.csv,0.2,0.01,2,," }));
        Assert.That(said.ToString(), Does.Contain("a bare number is metres").And.Contain("protractor"));
        Assert.That(robot.Truth!.Value.X, Is.EqualTo(0.4).Within(0.03), "it drove the straight twice");
    }
}
