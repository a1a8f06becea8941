using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;

namespace MindstormsNav.Benchmarks;

/// <summary>Laps of a room by wall following, judged from the simulator's truth alone.</summary>
internal sealed record WallTrial(RobotDescription Robot, WallMap Room)
{
    /// <summary>Metres after the start, a corner or a wall's end from which the robot counts as settled.</summary>
    private const double Settling = 0.35;

    public WallLaw Law { get; init; } = WallControl.ProportionalDerivative;

    public Side Side { get; init; }

    public double Distance { get; init; } = 0.3;

    public int Laps { get; init; } = 2;

    public Simulation.LinkKind Link { get; init; }

    /// <summary>
    /// Whether it did the laps, past the middle of every wall and with no contact, and its RMS error along straight walls.
    /// </summary>
    public (bool Lapped, int Collisions, double Rms) Run(int seed)
    {
        Pose start = StartPoses.WithWallOn(Side, Room, Robot.Radius);
        var options = new RobotOptions { Robot = Robot, World = Room, TrueStart = start, Seed = seed, Link = Link };
        using var robot = MindstormsNav.Robot.Connect(options);
        var follower = new WallFollower(Side, Distance, Robot.Control, Robot.Radius) { Law = Law };
        var lapsPast = Room.Walls.ToDictionary(wall => (wall.From + wall.To) * 0.5, _ => new HashSet<int>());
        (Pose last, double turned, double driven, List<double> errors) = (start, 0, 0, []);
        bool Finished() => turned > Laps * Math.Tau - 1 && last.DistanceTo(start) < 0.3 && lapsPast.Values.All(laps => laps.Count >= Laps);
        while (!Finished() && robot.Situation.Time < 200 * Laps)
        {
            robot.Step(follower.Decide(robot.Situation));
            Pose truth = robot.Truth!.Value;
            (turned, driven, last) = (turned - Side.Sign() * (truth - last).Turn, driven + truth.DistanceTo(last), truth);
            foreach ((Point middle, HashSet<int> laps) in lapsPast.Where(wall => wall.Key.DistanceTo(truth.Position) < Distance + 0.12))
            {
                laps.Add((int)Math.Floor((turned + 0.8) / Math.Tau));
            }

            if (driven > 2 * Settling && ErrorOnStraight(truth) is double error)
            {
                errors.Add(error);
            }
        }

        int collisions = robot.Simulated!.Collisions;
        return (Finished() && collisions == 0, collisions, Math.Sqrt(errors.DefaultIfEmpty(double.NaN).Average(error => error * error)));
    }

    /// <summary>The error, if the ideal path runs along the nearest wall from well behind the robot to a little ahead.</summary>
    private double? ErrorOnStraight(Pose truth)
    {
        Wall wall = Room.Walls.MinBy(wall => wall.NearestTo(truth.Position).DistanceTo(truth.Position));
        Point foot = wall.NearestTo(truth.Position), away = truth.Position - foot;
        var ideal = new Pose(foot.X, foot.Y, away.Angle + Side.Sign() * Math.PI / 2);
        bool Straight(double along) => Room.Clearance(ideal.ToWorld(new Point(along, 0))) < 1e-6
            && Room.Clearance(ideal.ToWorld(new Point(along, -Side.Sign() * Distance))) > Distance - 1e-6;
        return Straight(-Settling) && Straight(0.05) ? away.Length - Distance : null;
    }
}
