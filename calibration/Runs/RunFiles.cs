using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Calibration;

/// <summary>The logs that a user names, with their tables of tape measurements, their robot and their map.</summary>
internal sealed class RunFiles
{
    private readonly Lazy<Map?> map;

    /// <param name="paths">Logs, or folders of them.</param>
    /// <param name="table">A table of measurements; null for any <see cref="MarksFile.UsualName"/> beside the logs.</param>
    /// <param name="robot">A robot file or name; null for the first log's own.</param>
    /// <param name="map">A map file or name; null for the first log's own, if it has one.</param>
    /// <param name="warn">Is told of faults that reading rides out.</param>
    /// <param name="ignoreTruth">Whether the logs' truth will go unused, so that it need not be possible.</param>
    public RunFiles(IEnumerable<string> paths, string? table, string? robot, string? map, Action<string> warn, bool ignoreTruth)
    {
        string[] folders = [.. paths.Select(path => Directory.Exists(path) ? path : Path.GetDirectoryName(Path.GetFullPath(path))!)
            .Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct()];
        string[] tables = table is not null ? [table] : [.. folders.Select(folder => MarksFile.In(folder, warn)).OfType<string>()];
        string[] allTables = [.. tables.Concat(folders.SelectMany(MarksFile.AllIn)).Select(Path.GetFullPath)];
        List<Marks>[] typed = [.. tables.Select(path => MarksFile.Read(path, warn))];
        ILookup<string, Marks> marks = typed.SelectMany(rows => rows).ToLookup(row => row.Log);
        string[] logs = [.. paths.SelectMany(path => Directory.Exists(path) ? TableLines.InFolder(path, IsLog) : [Spelt(path)])
            .Where(IsLog).DistinctBy(Path.GetFullPath)];
        logs = logs.Length > 0 ? logs : [.. marks.Select(log => log.Key)];
        if (logs.Length == 0)
        {
            throw new InputException(
                "There is no log to calibrate from. Name logs or a folder of them; 'mnav calibrate collect' records some.");
        }

        var first = new OpenedLog(logs[0], robot, map, warn);
        Paths = logs;
        Robot = first.Robot;
        this.map = new Lazy<Map?>(() => first.Map);
        Inputs = [.. logs, .. allTables, .. marks.Select(log => log.Key)];
        string? beside = first.Beside("robot.yaml");
        RobotSource = robot ?? (first.Header.Robot is null ? beside ?? "ev3"
            : new[] { beside, first.Header.RobotName }.FirstOrDefault(IsRobot));
        Dictionary<string, Run> runs = logs.ToDictionary(Path.GetFullPath, log =>
            new Run(Path.GetFileName(log), [.. RunLog.Read(log, Robot, warn)]) { Start = RunLog.ReadHeader(log).Start });
        var check = new MarksCheck(Robot, this.map, warn);
        foreach ((string path, List<Marks> rows) in tables.Zip(typed))
        {
            check.OfTable(path, rows.Where(row => runs.ContainsKey(row.Log)).Select(row => (row, runs[row.Log])));
        }

        Logs = [.. logs.Select(Measured)];

        bool IsLog(string path) => !allTables.Contains(Path.GetFullPath(path));

        Run[] Measured(string log)
        {
            Run run = runs[Path.GetFullPath(log)];
            Marks[] rows = [.. marks[Path.GetFullPath(log)]];
            check.OfLog(log, ignoreTruth || rows.Any(row => row.End is not null) ? run.WithoutTruth() : run);
            return [.. rows.Select(row => row.ApplyTo(run)).DefaultIfEmpty(run)];
        }
    }

    /// <summary>The runs of each log. A table may name a log many times, for a move that was driven again and again.</summary>
    public IReadOnlyList<Run[]> Logs { get; }

    /// <summary>The path of each log.</summary>
    public IReadOnlyList<string> Paths { get; }

    public RobotDescription Robot { get; }

    /// <summary>The file or built-in name that the robot came from; null if only a log holds it.</summary>
    public string? RobotSource { get; }

    public Map? Map => map.Value;

    /// <summary>The logs and tables, which no output may replace.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>Where case does not matter, a log and its row of the table must still have one path.</summary>
    private static string Spelt(string path) => File.Exists(path) ? UserFolder.Find(path)! : path;

    /// <summary>Whether a file still describes the robot that the log holds. Its comments are then worth keeping.</summary>
    private bool IsRobot(string? source)
    {
        try
        {
            return source is not null && RobotFile.ToText(RobotFile.Load(source)) == RobotFile.ToText(Robot);
        }
        catch (InputException)
        {
            return false;
        }
    }
}
