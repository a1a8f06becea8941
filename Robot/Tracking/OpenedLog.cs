using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav;

/// <summary>A run log with the robot and map that belong to it: those that the user names, else its own, else those beside it.</summary>
internal sealed class OpenedLog
{
    private readonly string path;
    private readonly Lazy<Map?> map;

    public OpenedLog(string path, string? robot, string? map, Action<string> warn, Func<RobotDescription, RobotDescription>? adjust = null)
    {
        this.path = path;
        Warn = warn;
        Header = RunLog.ReadHeader(path, warn);
        RobotDescription described = robot is null && Header.Robot is not null
            ? Header.Robot
            : RobotFile.Load(robot ?? Beside("robot.yaml") ?? DefaultRobot(), warn);
        Robot = adjust?.Invoke(described) ?? described;
        this.map = new Lazy<Map?>(() => map is null && Header.Map is not null
            ? Header.Map
            : (map ?? NamedMap() ?? Beside("map.yaml")) is string found ? MapFile.Load(found, warn) : null);
    }

    /// <summary>Hears of whatever looks wrong in the log, or in how it is played.</summary>
    public Action<string> Warn { get; }

    public RunLogHeader Header { get; }

    public RobotDescription Robot { get; }

    public Map? Map => map.Value;

    /// <summary>Reads the log from its start, row by row. If the map has been asked for, the truth is judged by it.</summary>
    public IEnumerable<LogRow> Rows()
    {
        Map? judge = map.IsValueCreated ? Map : null;
        foreach (LogRow row in RunLog.Read(path, Robot, Warn))
        {
            if (row.Truth is { Position: var place } && Places.FarOutside("", place, judge) is not null)
            {
                Warn($"{path}: The truth {place} is far outside the map, so errors against it mean nothing. "
                    + "If it is in centimetres, put the unit in the header, as in 'true_x (cm)'.");
                judge = null;
            }

            yield return row;
        }
    }

    /// <summary>The file with a name in the log's folder, in whatever case; null if there is none.</summary>
    public string? Beside(string name)
    {
        string beside = Path.Combine(Path.GetDirectoryName(path) ?? "", name);
        return MapFile.WithUnit(beside)?.Path is string file && File.Exists(file) ? beside : UserFolder.Find(beside);
    }

    private string DefaultRobot()
    {
        Warn($"{path} does not say which robot made it, so the built-in ev3 is assumed. Name another with --robot.");
        return "ev3";
    }

    private string? NamedMap() => Header.MapName is not string name ? null
        : BuiltInMaps.ByName.ContainsKey(name) || File.Exists(MapFile.WithUnit(name)?.Path ?? name) ? name : Beside(Path.GetFileName(name));
}
