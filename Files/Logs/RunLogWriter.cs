using System.Buffers;
using System.Globalization;
using System.Text;
using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Sensors;

namespace MindstormsNav.Files;

/// <summary>Writes a run log as the run goes. Each row reaches the file at once and whole, and reads back exactly.</summary>
internal sealed class RunLogWriter : IDisposable
{
    private readonly LastingFile file;
    private readonly RobotDescription robot;
    private readonly LogParts parts;
    private readonly ArrayBufferWriter<byte> line = new(1024);

    /// <summary>Starts a log with every column, but for odometry poses if the robot is a brick's.</summary>
    /// <exception cref="InputException">The file exists and may not be overwritten, or cannot be written.</exception>
    public RunLogWriter(string path, RobotDescription robot, RunLogHeader header, bool overwrite = false, Action<string>? warn = null)
        : this(Claim(path, overwrite, warn), robot, header)
    {
    }

    /// <summary>The same, in an empty file that is open. Disposing of the writer closes it.</summary>
    public RunLogWriter(LastingFile file, RobotDescription robot, RunLogHeader header)
        : this(file, robot, header with { Robot = header.Robot ?? robot }, PartsFor(robot))
    {
    }

    /// <summary>Starts a log with only some groups of columns. Disposing of the writer closes the stream.</summary>
    public RunLogWriter(Stream stream, RobotDescription robot, RunLogHeader header, LogParts parts)
        : this(new LastingFile(stream), robot, header, parts)
    {
    }

    private RunLogWriter(LastingFile file, RobotDescription robot, RunLogHeader header, LogParts parts)
    {
        this.file = file;
        this.robot = robot;
        this.parts = parts;
        string comments = HeaderComments.Write(header);
        file.Write(Encoding.UTF8.GetBytes($"{comments}{string.Join(',', LogColumns.For(robot, parts))}\n"));
    }

    /// <summary>Where the whole log is, which is another place once its disk has filled up.</summary>
    public string Path => file.Path;

    /// <summary>Opens the file of a log, unless it holds something or another run has it.</summary>
    public static LastingFile Claim(string path, bool overwrite, Action<string>? warn) =>
        new(new Output("--log", path, OutputKind.Log, overwrite, warn ?? Warnings.ToStandardError).Open(), path, warn);

    public void Write(LogRow row)
    {
        line.ResetWrittenCount();
        Number(row.Time);
        Cells(LogParts.Counts, row.Counts?.Left, row.Counts?.Right);
        Cells(LogParts.Odometry, row.Odometry?.X, row.Odometry?.Y, row.Odometry?.Theta);
        Cells(LogParts.Command, row.Command?.Speed, row.Command?.TurnRate);
        for (int i = 0; i < robot.Sensors.Count; i++)
        {
            WriteSensor(robot.Sensors[i], row);
        }

        Cells(LogParts.Truth, row.Truth?.X, row.Truth?.Y, row.Truth?.Theta);
        Cells(LogParts.Thoughts, row.Estimate?.X, row.Estimate?.Y, row.Estimate?.Theta);
        Cells(LogParts.Thoughts, row.WallError, row.EffectiveSampleSize, row.RoundTrip);

        // This column is last: a crash may cut the last cell short unnoticed, and nothing is computed from this one.
        if ((parts & LogParts.Thoughts) != 0)
        {
            string text = row.Behaviour ?? "";
            line.Write(","u8);
            Encoding.UTF8.GetBytes(
                text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"" : text, line);
        }

        line.Write("\n"u8);
        file.Write(line.WrittenSpan);
    }

    public void Dispose() => file.Dispose();

    private static LogParts PartsFor(RobotDescription robot) => robot.Brick is null ? LogParts.All : LogParts.All & ~LogParts.Odometry;

    private static SensorReading Find(Sensor sensor, Readings readings)
    {
        foreach (SensorReading reading in readings.All)
        {
            if (reading.Sensor.Name == sensor.Name)
            {
                return reading;
            }
        }

        return new SensorReading(sensor);
    }

    private void WriteSensor(Sensor sensor, LogRow row)
    {
        SensorReading reading = Find(sensor, row.Readings);
        if (sensor.Kind == SensorKind.Scanner)
        {
            for (int beam = 0; beam < sensor.Beams; beam++)
            {
                Cell(reading.Beams?[beam] ?? Reading.None);
            }
        }
        else if (sensor.MakesSightings)
        {
            Cells(LogParts.None, reading.Sighting?.Id, reading.Sighting?.Range, reading.Sighting?.Bearing);
        }
        else
        {
            Cell(reading.Raw);
        }

        if (sensor.Turret is not null)
        {
            Cells(LogParts.None, reading.TurretAngle);
        }

        if (LogColumns.HasTrueDistance(sensor, parts))
        {
            double? taped = row.TrueDistances is { } distances && distances.TryGetValue(sensor.Name, out double metres) ? metres : null;
            Cells(LogParts.None, taped);
        }
    }

    private void Cell(Reading reading)
    {
        line.Write(reading.IsNoEcho ? ",inf"u8 : ","u8);
        if (reading.TryGetValue(out double value))
        {
            Number(value);
        }
    }

    private void Cells(LogParts part, params ReadOnlySpan<double?> values)
    {
        foreach (double? value in (parts & part) == part ? values : [])
        {
            Cell(value is double number && double.IsFinite(number) ? Reading.Of(number) : Reading.None);
        }
    }

    private void Number(double value)
    {
        value.TryFormat(line.GetSpan(32), out int length, default, CultureInfo.InvariantCulture);
        line.Advance(length);
    }
}
