using System.Text;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Sensors;
using static System.FormattableString;

namespace MindstormsNav.Calibration;

/// <summary>
/// Makes calibration drives, and keeps a log of each in a folder, with a table of their measurements. A drive in the table is done.
/// </summary>
internal sealed class Collector
{
    /// <summary>Seconds after which a drive is given up. Chosen.</summary>
    private const double LongestDrive = 300;

    private readonly string folder, table, header;
    private readonly bool overwrite;
    private readonly Action<string> warn;
    private readonly Sensor[] sensors;
    private readonly HashSet<string> done;

    public Collector(string folder, RobotDescription robot, bool overwrite, Action<string> warn)
    {
        this.folder = folder;
        this.overwrite = overwrite;
        this.warn = warn;
        table = MarksFile.CsvIn(folder);
        sensors = [.. robot.Sensors.Where(sensor => sensor.MeasuresRange)];
        header = string.Join(',', ["log", "end_x", "end_y", "end_theta", .. sensors.Select(sensor => $"{sensor.Name}.true")]);
        done = File.Exists(table) ? [.. MarksFile.Read(table, warn).Select(row => Path.GetFileName(row.Log))] : [];
        if (File.Exists(table) && File.ReadLines(table).First() != header)
        {
            throw new InputException(table, 1,
                $"To go on collecting for this robot, the first line must be '{header}'. Restore it, or choose another folder.");
        }
    }

    /// <exception cref="InputException">The folder's runs are simulated and the new ones would be real, or the other way round.</exception>
    public void CheckKind(bool simulated)
    {
        // The first release did not record the link, so nothing is known of its logs.
        if (done.Select(log => RunLog.ReadHeader(Path.Combine(folder, log)))
            .Any(log => log.Link is not null && log.IsSimulated != simulated))
        {
            throw new InputException(folder, null, simulated
                ? "This folder holds runs of a real robot. Add --brick to go on with it, or give --out another folder."
                : "This folder holds simulated runs. Give --out another folder for the real robot's.");
        }
    }

    public bool IsDone(CalibrationDrive drive) => done.Contains(drive.Log);

    public Output LogOf(CalibrationDrive drive) => new("--out", Path.Combine(folder, drive.Log), OutputKind.Log, overwrite, warn);

    /// <summary>Works through what is left of a plan. Returns why it stopped early, or null.</summary>
    public string? Collect(Robot robot, IEnumerable<CalibrationDrive> plan, IMeasurer measurer, Action<CalibrationDrive> starting,
        CancellationToken cancellation)
    {
        bool justDone = false;
        foreach (CalibrationDrive drive in plan)
        {
            bool inPlace = justDone && drive.FollowsOn;
            for (justDone = !IsDone(drive); !IsDone(drive); inPlace = false)
            {
                starting(drive);
                if (!measurer.Prepare(drive, inPlace))
                {
                    return "Stopped.";
                }

                if (Record(robot, drive, measurer, cancellation) is string failure)
                {
                    return failure;
                }
            }
        }

        return null;
    }

    private string? Record(Robot robot, CalibrationDrive drive, IMeasurer measurer, CancellationToken cancellation)
    {
        // Carrying the robot to its mark turns its wheels and its gyro, which is no part of the run.
        Pose start = robot.Step(Twist.Zero, cancellation).Odometry;
        Output unfinished = LogOf(drive) with { Path = $"{LogOf(drive).Path}.unfinished", Kind = OutputKind.UnmeasuredLog };
        RunResult result;
        RunLogHeader about = robot.BrickHeader with { Command = "calibrate collect" };
        using (var log = new RunLogWriter(new LastingFile(unfinished.Open()), robot.Options.Robot, about))
        {
            void Write(LogRow row) => log.Write(row with { Truth = null, Estimate = null });
            robot.Cycled += Write;
            try
            {
                result = robot.Run(new DriveRunner(drive), LongestDrive, cancellation);
            }
            finally
            {
                robot.Cycled -= Write;
                unfinished.Record();
            }
        }

        if (result.Reason is null && Measure(drive, measurer, start.ToLocal(result.DeadReckoning)) is string cells)
        {
            LogOf(drive).Write(stream => stream.Write(File.ReadAllBytes(unfinished.Path)));
            File.Delete(unfinished.Path);
            AddToTable($"{drive.Log},{cells}");
            done.Add(drive.Log);
        }

        return result.Reason;
    }

    /// <summary>People correct the table by hand, so its bytes stay as they are, and the row gets their encoding.</summary>
    private void AddToTable(string row)
    {
        byte[] old = File.Exists(table) ? File.ReadAllBytes(table) : Encoding.UTF8.GetBytes(header);
        using var reader = new StreamReader(new MemoryStream(old));
        string line = $"{(reader.ReadToEnd().EndsWith('\n') ? "" : "\n")}{row}\n";
        SafeFile.Write(table, stream => stream.Write([.. old, .. reader.CurrentEncoding.GetBytes(line)]));
    }

    private string? Measure(CalibrationDrive drive, IMeasurer measurer, Pose byOdometry)
    {
        if (drive.Sensor is null)
        {
            return measurer.MeasureEnd(byOdometry) is Waypoint end
                ? Invariant($"{end.X:0.####},{end.Y:0.####},{end.Theta * Angles.ToDegrees(1):0.##}{new string(',', sensors.Length)}")
                : null;
        }

        return measurer.MeasureDistance(drive, drive.Distance - byOdometry.X) is double distance
            ? ",,," + string.Join(',',
                sensors.Select(sensor => sensor.Name == drive.Sensor.Name ? Invariant($"{distance:0.####}") : ""))
            : null;
    }
}
