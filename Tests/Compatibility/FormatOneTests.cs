using MindstormsNav.Benchmarks;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Compatibility;

/// <summary>Users keep files for years. If one of these fails, mend the reader and never the file.</summary>
internal sealed class FormatOneTests
{
    public static string Fixture(string name) => Path.Combine(Recordings.ProjectRoot, "Tests", "Compatibility", "Format1", name);

    [Test]
    public void RobotFile_FormatOne_MeansTheSame()
    {
        RobotDescription robot = RobotFile.Load(Fixture("robot.yaml"), Assert.Fail);
        var noise = robot.MotionNoise;

        Assert.That(robot.Brick, Is.EqualTo(MindstormsNav.Brick.BrickKind.Ev3));
        Assert.That(robot.Drive, Is.EqualTo(new Drive(new DriveGeometry(0.056, 0.056, 0.118)) { Left = 'B', Right = 'C', Radius = 0.09 }));
        Assert.That(
            (noise.TurnFromTurn, noise.TurnFromDrive, noise.DriveFromDrive, noise.DriveFromTurn),
            Is.EqualTo((0.002, 0.001, 0.0002, 0.00001)));
        Assert.That(robot.Sensors.Select(s => (s.Name, s.Kind, s.Port, s.Mount)), Is.EqualTo(new (string, SensorKind, int?, Pose)[]
        {
            ("front", SensorKind.Ultrasonic, 4, new(0.05, 0, 0)),
            ("side", SensorKind.Infrared, 3, new(0, 0.06, Math.PI / 2)),
            ("beam", SensorKind.Laser, null, new(0, 0, -Math.PI / 2)),
            ("camera", SensorKind.Landmark, null, default),
            ("scan", SensorKind.Scanner, null, default),
            ("gyro", SensorKind.Gyro, 2, default),
        }));
        Assert.That((robot.Sensors[4].Beams, robot.Sensors[4].FirstAngle, robot.Sensors[4].Step), Is.EqualTo((2, -Math.PI / 4, 1.57)));
        Assert.That((robot.Sensors[1].Turret, robot.Localization.Particles, robot.Control.MaxSpeed), Is.EqualTo(('A', 500, 0.12)));
    }

    [Test]
    public void MapFile_FormatOne_MeansTheSame()
    {
        WallMap map = MapFile.Load(Fixture("map.yaml"), Assert.Fail).ToWalls();

        Assert.That(map.Walls, Is.EqualTo(new Wall[] { new(0, 0, 0, 1.68), new(0, 1.68, 0.84, 1.68) }));
        Assert.That(map.Landmarks, Is.EqualTo(new Landmark[] { new(6, new Point(0.5, 1.2), 0.055) }));
    }

    [Test]
    public void ReadHeader_FormatOne_MeansTheSame()
    {
        RunLogHeader header = RunLog.ReadHeader(Fixture("run.csv"), Assert.Fail);

        Assert.That(
            (header.Seed, header.Start, header.RobotName, header.MapName),
            Is.EqualTo((7, new Pose(0.3, 0.4, Math.PI / 2), "robot.yaml", "map.yaml")));
        Assert.That(header.Robot!.Drive!.Geometry.Track, Is.EqualTo(0.118));
        Assert.That(header.Map!.ToWalls().Walls, Is.EqualTo(new Wall[] { new(0, 0, 0, 1.68) }));
    }

    [Test]
    public void RunLog_FormatOne_MeansTheSame()
    {
        LogRow[] rows = [.. RunLog.Read(Fixture("run.csv"), RobotFile.Load(Fixture("robot.yaml")), Assert.Fail)];

        Assert.That(rows[0] with { Readings = default, TrueDistances = null }, Is.EqualTo(new LogRow
        {
            Counts = new Wheels(1000, -20),
            Odometry = default(Pose),
            Command = new Twist(0.1, -0.2),
            Truth = new Waypoint(0.3, 0.4, 1.57),
            Estimate = new Pose(0.31, 0.41, 1.56),
            WallError = -0.01,
            EffectiveSampleSize = 480.5,
            RoundTrip = 0.06,
            Behaviour = "goto",
        }));
        Assert.That(
            rows[0].Readings.All.Select(reading => reading.Raw.ToString()),
            Is.EqualTo(new[] { "1.23", "0.24", "no echo", "none", "none", "3.5" }));
        Assert.That((rows[0].TrueDistances!["front"], rows[0].Readings["side"].TurretAngle), Is.EqualTo((1.25, 0.5)));
        Assert.That(rows[0].Readings["scan"].Beams, Is.EqualTo(new[] { Reading.NoEcho, Reading.Of(0.42) }));
        Assert.That(
            rows.Select(row => row.Readings["camera"].Sighting),
            Is.EqualTo(new Sighting?[] { new(6, 0.82, -0.24), null, new(null, 0.81, -0.25) }));
        Assert.That(rows[1] with { Readings = default }, Is.EqualTo(new LogRow { Time = 0.1, Counts = new Wheels(1020, 0) }));
        Assert.That(rows[2].Truth, Is.EqualTo(new Waypoint(0.3, 0.41)));
    }
}
