using System.Text.RegularExpressions;
using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Files;

/// <summary>
/// A kind of file that we write. A file in the way that does not resemble it is taken for a mistyped name, and the job is refused.
/// Looks decide nothing more: whether a file may be lost is for <see cref="Output"/> to say. Each test of looks must go on passing
/// the files that a released version replaced, since scripts rely on it.
/// </summary>
internal sealed class OutputKind(string? name, Func<string, bool> resembles)
{
    /// <summary>The first line of a map of walls that were found from readings, and not measured or drawn by hand.</summary>
    public const string FoundWallsHeading = "# Walls that mnav found from range readings.";

    /// <summary>Characters at the start of a file that show its kind.</summary>
    private const int StartLength = 2000;

    /// <summary>A run log, which no one can record again.</summary>
    public static OutputKind Log { get; } = new(null, _ => false);

    /// <summary>The log of a setup, which the next one goes on from. It is never replaced: the next log gets a number.</summary>
    public static OutputKind SetupLog { get; } = Starting("a setup's log", @"# mnav-log 1\n# command: setup");

    /// <summary>The log of a drive of <c>collect</c> that has not been measured, which the next try takes the place of.</summary>
    public static OutputKind UnmeasuredLog { get; } = new("an unmeasured log", _ => true);

    /// <summary>A file that people go on to edit, such as those of <c>init</c> and <c>import</c>.</summary>
    public static OutputKind Editable { get; } = new(null, _ => false);

    /// <summary>A folder to write into. Whoever names its files checks those too.</summary>
    public static OutputKind Folder { get; } = new(null, _ => false);

    public static OutputKind Track { get; } = Starting("a track", @"time,x,y,theta\n");

    public static OutputKind Truth { get; } = Starting("a table of truth", @"time,true_x,true_y,true_theta,left_speed,right_speed,");

    public static OutputKind Trace { get; } = Starting("a trace", "# mnav-trace ");

    public static OutputKind Weights { get; } = Starting("a net", "# mnav-sonar-net ");

    public static OutputKind Grades { get; } = Starting(
        "a table of lab marks",
        @"submission,lab,passed,score,out_of,failed_checks,first_problem(,part2_passed,part2_score,part2_out_of,flags)?\n");

    public static OutputKind Picture { get; } = Starting("a picture", "<svg xmlns=\"[^\"]+\" role=\"img\" aria-label=");

    public static OutputKind Report { get; } = Starting("a report", "<!DOCTYPE html>.*default-src 'none'; style-src 'unsafe-inline'; img");

    public static OutputKind Grid { get; } = Starting(
        "a grid map", @"image: [^\n]+\nmode: trinary\n[^\n]+\n[^\n]+\nnegate: 0\noccupied_thresh: 0\.65\nfree_thresh: 0\.196\n\z");

    /// <summary>An image shows little of who made it, so the YAML file beside it decides.</summary>
    public static OutputKind GridImage { get; } = new("the image of a grid map that mnav wrote", path =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is string folder
        && Directory.EnumerateFiles(folder, $"{Path.GetFileNameWithoutExtension(path)}.*")
            .Any(yaml => Grid.Resembles(yaml) && MapFile.ImageOf(yaml) is string image && SafeFile.AreSame(image, path)));

    /// <summary>The first release wrote no heading, but long numbers.</summary>
    public static OutputKind FoundWalls { get; } =
        Starting("a map of walls", $@"({FoundWallsHeading}|format: 1\nunit: m\nwalls:\n[^#]*\.[0-9]{{10}})");

    /// <summary>The map that the editor opens and saves.</summary>
    public static OutputKind EditedWalls { get; } =
        new("a map of walls in YAML", path => !Start(path).TrimStart().StartsWith('<') && Succeeds(() => MapFile.Load(path) is WallMap))
        {
            UpdatesInput = true,
        };

    /// <summary>A robot file with fitted values.</summary>
    public static OutputKind Robot { get; } = RobotThat("a robot file", _ => true);

    /// <summary>Its own kind, so that a simulated robot's values never replace a real one's, even those that mnav wrote.</summary>
    public static OutputKind SimulatedRobot { get; } = RobotThat("a simulated robot's file", _ => true);

    /// <summary>What messages and <see cref="ChecksumList"/> call it; null if no such file is ever replaced unasked.</summary>
    /// <remarks>Another wording voids the proofs in users' folders, so each of their files is kept once more.</remarks>
    public string? Name => name;

    /// <summary>Whether a file of this kind may be read and then written, as a robot file is by its calibration.</summary>
    public bool UpdatesInput { get; private init; }

    /// <summary>The file of one robot, whatever values have been fitted. Another robot's file is someone's work.</summary>
    public static OutputKind FileOf(RobotDescription robot) => RobotThat("this robot's file", other => other.Brick == robot.Brick
        && other.Sensors.Select(sensor => (sensor.Name, sensor.Kind))
            .SequenceEqual(robot.Sensors.Select(sensor => (sensor.Name, sensor.Kind))));

    /// <summary>The marks of some submissions. Those of other submissions are another kind, which these must not replace.</summary>
    public static OutputKind GradesOf(IEnumerable<string> submissions) =>
        new($"the lab marks of class {Checksum.Of(string.Join('\n', submissions)):x16}", Grades.Resembles);

    /// <summary>Whether the file at a path looks like one of this kind, by its content.</summary>
    public bool Resembles(string path) => resembles(path);

    private static OutputKind RobotThat(string name, Func<RobotDescription, bool> test) =>
        new(name, path => SafeFile.HasContent(path) && Succeeds(() => test(RobotFile.Load(path)))) { UpdatesInput = true };

    private static OutputKind Starting(string name, string pattern) =>
        new($"{name} that mnav wrote", path => Regex.IsMatch(Start(path), $@"\A{pattern}", RegexOptions.Singleline));

    private static string Start(string path)
    {
        try
        {
            using TextReader reader = SafeFile.HasContent(path) ? new StreamReader(path) : TextReader.Null;
            var start = new char[StartLength];
            return new string(start, 0, reader.ReadBlock(start)).ReplaceLineEndings("\n");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private static bool Succeeds(Func<bool> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return false;
        }
    }
}
