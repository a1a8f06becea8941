using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;

namespace MindstormsNav;

/// <summary>Reads and writes robot files.</summary>
public static class RobotFile
{
    /// <summary>The names of the robots that need no file.</summary>
    internal static IReadOnlyList<string> BuiltInNames { get; } =
        ["ev3", "ev3-one-sonar", "ev3-home", "ev3-home-43mm", "nxt", "nxt-43mm", "ev3-turret", "ev3-beacon"];

    /// <summary>Loads a robot from a YAML file, or a built-in one by its name, such as <c>ev3</c> or <c>nxt</c>.</summary>
    /// <param name="pathOrName">The file or the name.</param>
    /// <param name="warn">Hears of whatever can be read but looks wrong.</param>
    /// <exception cref="InputException">There is no such robot, or its file cannot be used.</exception>
    public static RobotDescription Load(string pathOrName, Action<string>? warn = null) => Parse(ReadText(pathOrName), pathOrName, warn);

    /// <summary>The text of a file that loads as exactly this robot. Defaults are left out.</summary>
    public static string ToText(RobotDescription robot)
    {
        ArgumentNullException.ThrowIfNull(robot);
        return string.Concat(ToDraft(robot).Block().Prepend("format: 1").Select(line => line + "\n"));
    }

    /// <summary>The text of a robot's file, with only the values that differ in <paramref name="fitted"/> changed, to six digits.</summary>
    /// <remarks>Comments and layout are kept. Nothing is written.</remarks>
    /// <exception cref="InputException">There is no such robot, or its file cannot be used.</exception>
    internal static string Update(string pathOrName, RobotDescription fitted) =>
        RobotEditor.Update(ReadText(pathOrName), pathOrName, fitted);

    /// <summary>A robot file as it was typed, or a built-in robot's with its comments.</summary>
    internal static string ReadText(string pathOrName)
    {
        ArgumentNullException.ThrowIfNull(pathOrName);
        if (InputFile.IsFile(pathOrName, "robot", BuiltInNames))
        {
            return LineReader.ReadText(pathOrName);
        }

        using var reader = new StreamReader(typeof(RobotFile).Assembly.GetManifestResourceStream($"{pathOrName.ToLowerInvariant()}.yaml")!);
        return reader.ReadToEnd();
    }

    internal static RobotDescription Parse(string text, string name, Action<string>? warn = null)
    {
        YamlValue root = YamlReader.Parse(text, name);
        root.RequireFormatOne();
        if (root["walls"] is not null || root["image"] is not null)
        {
            throw root.Fault("describes a map, not a robot. Give it to --map.");
        }

        RobotDescription robot = RobotKeys.Section.Read(root, new RobotDescription { Name = name });
        RobotChecks.Run(robot, root, warn);
        return robot;
    }

    internal static Draft.Keyed ToDraft(RobotDescription robot) => (Draft.Keyed)RobotKeys.Section.Write(robot)!;
}
