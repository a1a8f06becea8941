using System.CommandLine;
using MindstormsNav.Cli;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Cli;

internal sealed class OutputGuardTests
{
    private const string Log = "time,true_x,true_y,true_theta,left,right,front\n0,0.5,0.5,0,0,0,1\n1,0.6,0.5,0,205,205,0.9\n";
    private const string Walls = "format: 1\nunit: m\nwalls:\n  - [0, 0, 2, 0]\n  - [2, 0, 2, 1.5]\n  - [0, 1.5, 2, 1.5]\n";

    /// <summary>The options that take free text and write nothing. Any other must be an <see cref="OutputOption"/>.</summary>
    private static readonly string[] WriteNothing =
    [
        "--robot", "--map", "--world", "--brick", "--marks", "--weights", "--to", "--sensor", "--beams", "--surface", "--column",
        "--listen", "--fault", "--range", "--bearing", "--true-robot",
    ];

    [Test]
    public void EveryOptionThatTakesText_IsAnOutputOrKnownToWriteNothing() => Assert.That(
        from command in Mnav.Commands()
        from option in command.Command.Options
        where option is Option<string> or Option<string[]> or Option<FileInfo> or Option<DirectoryInfo>
            && option is not OutputOption && !WriteNothing.Contains(option.Name)
        select $"{string.Join(' ', command.Words)} {option.Name}",
        Is.Empty);

    [Test]
    public void EveryOutput_OfEveryCommand_IsGuarded() => Assert.Multiple(() =>
    {
        using var folder = new TempFolder();
        string log = folder.Write("mine.csv", Log), map = folder.Write("mine.yaml", Walls);
        foreach ((Command command, string[] words) in Mnav.Commands())
        {
            OutputOption[] outputs = [.. command.Options.OfType<OutputOption>()];
            OutputOption[] files = [.. outputs.Where(output => output.HelpName != "FOLDER")];
            Array.ForEach(outputs, output => Refused("is a file and not a folder", output.Name, Path.Combine(log, "out")));
            foreach (OutputOption output in files)
            {
                Refused("add --overwrite", output.Name, log);
                if (command.Options.Any(option => option.Name == "--map") && command is not ViewCommand)
                {
                    Refused("also an input", output.Name, map, "--map", map, "--overwrite");
                }

                foreach (OutputOption other in files.Where(other => other != output))
                {
                    Refused("same name", output.Name, folder["new.txt"], other.Name, folder["sub/../new.txt"], "--overwrite");
                }
            }

            void Refused(string why, params string[] options)
            {
                string[] call = [.. words, .. Required(command), .. options];
                Mnav run = Mnav.Run(call);
                Assert.That((run.ExitCode, run.Error.Contains(why)), Is.EqualTo((2, true)), $"{string.Join(' ', call)}: {run.Error}");
            }
        }

        Assert.That(Directory.GetFileSystemEntries(folder.Path).Select(File.ReadAllText), Is.EquivalentTo(new[] { Log, Walls }));
    });

    [TestCase("replay run.csv --start 0.5,0.5,0 --map room --out a.csv --picture a.svg")]
    [TestCase("map run.csv --out map.yaml --picture a.svg")]
    [TestCase("report run.csv --out a.html")]
    [TestCase("calibrate geometry run.csv --out a.yaml --report a.html")]
    [TestCase("sim --listen 127.0.0.1:0 --duration 0.01 --truth a.csv")]
    public void Command_RunAgain_ReplacesWhatItWrote(string call)
    {
        using var folder = new TempFolder();
        folder.Write("run.csv", Log);
        Mnav first = Mnav.RunIn(folder, call), second = Mnav.RunIn(folder, call);
        Assert.That(second.ExitCode, Is.EqualTo(first.ExitCode).And.LessThan(2), second.Error);
        Assert.That(Directory.GetFiles(folder.Path, "*.kept-*"), Is.Empty);
    }

    [TestCase("replay run.csv --start 0.5,0.5,0 --map room --out other.csv", Log)]
    [TestCase("replay run.csv --start 0.5,0.5,0 --map room --picture other.svg", "<svg><line x2=\"100\"/></svg>")]
    [TestCase("map run.csv --out other.yaml", Walls)]
    [TestCase("calibrate geometry run.csv --out other.yaml", "brick: nxt\n")]
    [TestCase("doctor --brick sim --trace other.txt", "notes")]
    public void Output_OverAnotherKind_NeedsOverwrite(string call, string content)
    {
        using var folder = new TempFolder();
        folder.Write("run.csv", Log);
        string other = folder.Write(call.Split(' ')[^1], content);
        Assert.That((Mnav.RunIn(folder, call).ExitCode, File.ReadAllText(other)), Is.EqualTo((2, content)));
        Assert.That(Mnav.RunIn(folder, $"{call} --overwrite").ExitCode, Is.LessThan(2));
        Assert.That(File.ReadAllText(other), Is.Not.EqualTo(content));
    }

    [TestCase("plan --map grid.yaml --from 0.5,0.5 --to 1,1 --out grid.pgm")]
    [TestCase("replay named.csv --out grid.pgm")]
    [TestCase("map named.csv --out grid.yaml")]
    [TestCase("replay run.csv --out robot.yaml")]
    public void Output_OverAFileThatAnInputRefersTo_IsRefusedEvenWithOverwrite(string call)
    {
        using var folder = new TempFolder();
        MapFile.Save(MapFile.Load(folder.Write("walls.yaml", Walls)).ToWalls().ToGrid(0.1), folder["grid.yaml"]);
        folder.Write("run.csv", Log);
        folder.Write("robot.yaml", "brick: ev3\n");
        folder.Write("named.csv", $"# mnav-log 1\n# map: grid.yaml\n{Log}");
        Assert.That(
            Mnav.RunIn(folder, $"{call} --overwrite"), Has.Property("ExitCode").EqualTo(2).And.Property("Error").Contains("refers to"));
    }

    [Test]
    [Platform("Linux")]
    public void Picture_ThatCannotBeWrittenAfterTheDrive_GoesElsewhere()
    {
        Mnav run = Mnav.Run("run", "goto", "0.9,0.3", "--start", "0.84,0.3,0", "--picture", "/dev/full", "--json");
        string spare = (string)run.Json["picture"]!;
        Assert.That((run.ExitCode, File.ReadAllText(spare)[..4]), Is.EqualTo((0, "<svg")));
        Assert.That(run.Error, Does.Contain("Done after").And.Contain("temporary folder"));
        Directory.Delete(Path.GetDirectoryName(spare)!, recursive: true);
    }

    /// <summary>Just enough for the command line to parse. The guard speaks before any of it is used.</summary>
    private static IEnumerable<string> Required(Command command) =>
        command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0).Select(_ => "1,1,0")
            .Concat(command.Options.Where(option => option.Required && option is not OutputOption)
                .SelectMany(option => new[] { option.Name, "1,1,0" }));
}
