using System.Diagnostics;
using System.Net;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests.Hardware;

/// <summary>The tool as a process of its own, against a virtual brick that this one serves in real time.</summary>
[Parallelizable(ParallelScope.All)]
[Platform("Linux")]
internal sealed class SecondProcessTests
{
    [TestCase("ev3", true)]
    [TestCase("nxt", true)]
    [TestCase("ev3", false)]
    public void Goto_ReachesItsGoal(string robot, bool serial)
    {
        using var brick = new Served(robot, serial);
        Process host = brick.Start("run", "goto", "1.2,0.3", "--start", "0.84,0.3,0", "--map", "course", "--robot", robot);
        Assert.That(Finish(host, out string error), Is.Zero, error);
        Assert.That(brick.World.Truth.Position.DistanceTo(new Point(1.2, 0.3)), Is.LessThan(0.05));
    }

    [Test]
    public void Kill_AtFullSpeedStopsTheWheelsAndKeepsTheLog([Values("ev3", "nxt")] string name)
    {
        using var folder = new TempFolder();
        using var brick = new Served(name, serial: true);
        string robot = folder.Write("fast.yaml", $$"""
            format: 1
            brick: {{name}}
            drive: {left: B, right: C, wheel_diameter: 56mm, track: 118mm}
            control: {max_speed: 1, max_acceleration: 2}
            """);
        Process host = brick.Start("run", "teleop", "--robot", robot, "--log", folder["run.csv"]);
        host.StandardInput.Write("www");
        host.StandardInput.Flush();
        Assert.That(() => brick.FastestWheel, Is.GreaterThan(650).After(60_000, 5));

        host.Kill();
        host.WaitForExit();
        double killedAt = brick.World.Time;
        Assert.That(() => brick.World.Time, Is.GreaterThan(killedAt + 0.8).After(5000, 5));
        Assert.That(brick.FastestWheel, Is.LessThan(Bench.AtRest));

        LogRow[] rows = [.. RunLog.Read(folder["run.csv"], RobotFile.Load(robot))];
        double logged = brick.World.TrueGeometry.ToTwist(rows[^1].Counts!.Value).Speed;
        Assert.That(logged, Is.Positive.And.EqualTo(brick.World.TruthAtLastReading.X - 0.84).Within(0.08), "at most a cycle is missing");
    }

    /// <summary>It runs alone: the host keeps reopening the freed terminal, whose name another test could be given.</summary>
    [Test]
    [NonParallelizable]
    public void Goto_BrickThatVanishesEndsWithExitCode3()
    {
        using var brick = new Served("ev3", serial: true);
        Process host = brick.Start("run", "goto", "1.8,0.3", "--start", "0.84,0.3,0");
        Assert.That(() => brick.FastestWheel, Is.GreaterThan(100).After(60_000, 20));
        brick.Vanish();
        Assert.That(Finish(host, out string error), Is.EqualTo(3), error);
        Assert.That(error, Does.Contain("Lost the link"));
    }

    private static int Finish(Process host, out string error)
    {
        Task<string> words = host.StandardError.ReadToEndAsync();
        Assert.That(host.WaitForExit(TimeSpan.FromMinutes(2)), "The tool hangs.");
        error = words.Result;
        return host.ExitCode;
    }

    private sealed class Served : IDisposable
    {
        private readonly CancellationTokenSource stop = new();
        private readonly BrickServer server;
        private readonly Thread thread;
        private Process? host;

        public Served(string robot, bool serial)
        {
            World = new SimulatedRobot(
                RobotFile.Load(robot), BuiltInMaps.Course, BuiltInMaps.CourseStart, LinkKind.Bluetooth, 1, realTime: true);
            server =
                new BrickServer(World.Simulator, serial ? new PseudoTerminalDoor() : new WifiDoor(new IPEndPoint(IPAddress.Loopback, 0)));
            thread = new Thread(() => server.Run(stop.Token));
            thread.Start();
        }

        public SimulatedRobot World { get; }

        public double FastestWheel => Math.Max(Math.Abs(World.WheelSpeeds.Left), Math.Abs(World.WheelSpeeds.Right));

        public Process Start(params string[] args) => host = Mnav.Start([.. args, "--brick", server.Address]);

        public void Vanish()
        {
            if (!stop.IsCancellationRequested)
            {
                stop.Cancel();
                thread.Join();
                server.Dispose();
            }
        }

        public void Dispose()
        {
            host?.Kill();
            host?.Dispose();
            Vanish();
            stop.Dispose();
        }
    }
}
