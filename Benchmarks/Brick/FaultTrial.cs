using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;
using MindstormsNav.Simulation;

namespace MindstormsNav.Benchmarks;

/// <summary>One run over the first legs of the course with three random faults. The seed also picks the brick and the link.</summary>
internal sealed record FaultTrial(int Seed)
{
    private const double TimeLimit = 60;

    /// <summary>What happened: reached, gave up, exit 3, or one of the failures "hang" and "exception".</summary>
    public string Ending { get; private set; } = "hang";

    public string Detail { get; private set; } = "";

    public IReadOnlyList<Fault> Faults { get; private set; } = [];

    /// <summary>Whether a wheel turned 0.8 s after the end, or the robot went on for more than 2 s of travel between two rows.</summary>
    public bool RanAway { get; private set; }

    public int LostRows { get; private set; }

    public bool Touched { get; private set; }

    /// <summary>The most metres by which one cycle's odometry differed from the true motion.</summary>
    public double LargestJump { get; private set; }

    public bool Failed => Ending is "hang" or "exception" || RanAway || LostRows != 0;

    public static FaultTrial Run(int seed)
    {
        var trial = new FaultTrial(seed);
        var thread = new Thread(trial.Drive) { IsBackground = true };
        thread.Start();
        thread.Join(TimeSpan.FromMinutes(2));
        return trial;
    }

    private void Drive()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("mnav-faults-");
        try
        {
            Drive(Path.Combine(folder.FullName, "run.csv"));
        }
        catch (Exception unexpected)
        {
            (Ending, Detail) = ("exception", unexpected.ToString());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private void Drive(string log)
    {
        RobotDescription built = RobotFile.Load(Seed % 2 == 0 ? "ev3" : "nxt");
        var options = new RobotOptions
        {
            Robot = built,
            Map = BuiltInMaps.Course,
            Start = BuiltInMaps.CourseStart,
            Link = Seed % 8 < 6 ? LinkKind.Bluetooth : LinkKind.Usb,
            Seed = Seed,
            Log = log,
            Warn = _ => { },
        };
        SimulatedRobot world;
        string ending;
        int rows;
        using (Robot robot = Robot.Connect(options))
        {
            (world, rows) = (robot.Simulated!, RunLog.Read(log, built).Count());
            world.Faults.AddRandom(Seed, count: 3, world.Time, world.Time + 12);
            Faults = world.Faults.All;
            (Pose truth, Pose odometry) = (world.TruthAtLastReading, robot.Situation.Odometry);
            robot.Cycled += _ =>
            {
                Displacement real = world.TruthAtLastReading - truth, reckoned = robot.Situation.Odometry - odometry;
                (truth, odometry, rows) = (world.TruthAtLastReading, robot.Situation.Odometry, rows + 1);
                LargestJump = Math.Max(LargestJump, double.Hypot(real.Forward - reckoned.Forward, real.Left - reckoned.Left));
                RanAway |= real.Length > 2 * built.Control.MaxSpeed;
            };
            (ending, Detail) = Finish(robot, Behaviours.Route([.. BuiltInMaps.CourseRoute.Take(3)], built.Control, built.Radius));
            RanAway |= world.Truth.Position.DistanceTo(truth.Position) > 2 * built.Control.MaxSpeed;
        }

        Task.Delay(TimeSpan.FromSeconds(0.8), world.Clock).Wait();
        RanAway |= Math.Max(Math.Abs(world.WheelSpeeds.Left), Math.Abs(world.WheelSpeeds.Right)) > 10;
        (LostRows, Touched) = (rows - RunLog.Read(log, built).Count(), world.Collisions > 0);
        Ending = world.Time < TimeLimit + 60 ? ending : "hang";
    }

    private static (string Ending, string Detail) Finish(Robot robot, IBehaviour route)
    {
        try
        {
            RunResult result = robot.Run(route, TimeLimit);
            return (result.Reached ? "reached" : "gave up", result.Reason ?? "");
        }
        catch (BrickException trouble)
        {
            return ("exit 3", trouble.Message);
        }
    }
}
