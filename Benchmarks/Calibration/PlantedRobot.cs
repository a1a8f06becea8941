using MindstormsNav.Calibration;
using MindstormsNav.Core;
using MindstormsNav.Localization;

namespace MindstormsNav.Benchmarks;

/// <summary>Makes logs of a robot whose wheels and alphas are known, by the filter's own sampler.</summary>
internal sealed class PlantedRobot(int seed)
{
    private readonly Random random = new SplitMixRandom(seed);

    /// <summary>The robot as its file has it.</summary>
    public static RobotDescription Assumed { get; } = new() { Drive = new Drive(new DriveGeometry(0.056, 0.056, 0.118)) };

    public DriveGeometry Wheels { get; init; } = new(0.0555, 0.0562, 0.121);

    public OdometryNoise Noise { get; init; } =
        new() { TurnFromTurn = 0.001, TurnFromDrive = 0.0006, DriveFromDrive = 0.0001, DriveFromTurn = 0.00005 };

    /// <summary>Seconds from row to row, at 15 cm/s or 1 rad/s.</summary>
    public double Period { get; init; } = 0.1;

    /// <summary>The deviation in metres of the noise on the true positions.</summary>
    public double MarkNoise { get; init; }

    /// <summary>Whether the logged counts are rounded, which adds an error that the sampler does not have.</summary>
    public bool WholeCounts { get; init; }

    public static Stride Straight(double metres) => new(metres, 0);

    public static Stride Spin(double radians) => new(0, radians);

    /// <summary>The run with truth on its first and last rows only.</summary>
    public static Run EndsOf(Run run) =>
        run with { Rows = [.. run.Rows.Select((row, i) => i == 0 || i == run.Rows.Count - 1 ? row : row with { Truth = null })] };

    /// <summary>Straights either way, spins and arcs, in turn.</summary>
    public Stride[] Moves(int count) => [.. Enumerable.Range(0, count).Select(i => (i % 3) switch
    {
        0 => Straight((i % 9 == 0 ? -1 : 1) * (0.3 + random.NextDouble())),
        1 => Spin((i % 2 * 2 - 1) * (1 + 2 * random.NextDouble())),
        _ => new Stride(0.2 + 0.5 * random.NextDouble(), 4 * random.NextDouble() - 2),
    })];

    /// <summary>A run of one move for each of many, with only its ends measured.</summary>
    public Run[] ShortRuns(int count) => [.. Moves(count).Select(move => EndsOf(Drive(move)))];

    /// <summary>A run with counts, and the truth on every row.</summary>
    public Run Drive(params Stride[] moves)
    {
        var model = new OdometryMotionModel(Noise);
        (Pose pose, Wheels counts) = (new Pose(1, 2, 0.5), default);
        List<LogRow> rows = [Row(0, pose) with { Counts = counts }];
        foreach (Twist step in Steps(moves))
        {
            Wheels turned = Wheels.ToWheelSpeeds(step);
            counts = new Wheels(counts.Left + turned.Left, counts.Right + turned.Right);
            pose = model.Sample(pose, OdometryStep.From(step.Over(1)), random);
            Wheels logged = WholeCounts ? new Wheels(Math.Round(counts.Left), Math.Round(counts.Right)) : counts;
            rows.Add(Row(rows.Count, pose) with { Counts = logged });
        }

        return new Run("planted", rows);
    }

    /// <summary>A run with commands and no odometry.</summary>
    public Run Command(VelocityNoise noise, params Stride[] moves)
    {
        var model = new VelocityMotionModel(noise);
        Pose pose = default;
        List<LogRow> rows = [];
        foreach (Twist command in Steps(moves).Select(step => new Twist(step.Speed / Period, step.TurnRate / Period)))
        {
            rows.Add(Row(rows.Count, pose) with { Command = command });
            pose = model.Sample(pose, command, Period, random);
        }

        return new Run("commanded", rows);
    }

    private IEnumerable<Twist> Steps(Stride[] moves) => moves.SelectMany(move =>
    {
        int rows = (int)Math.Ceiling(Math.Max(Math.Abs(move.Length) / 0.15, Math.Abs(move.Turn)) / Period);
        return Enumerable.Repeat(new Twist(move.Length / rows, move.Turn / rows), rows);
    });

    private LogRow Row(int index, Pose pose) => new()
    {
        Time = index * Period,
        Truth = pose with { X = pose.X + Normal.Sample(MarkNoise, random), Y = pose.Y + Normal.Sample(MarkNoise, random) },
    };
}
