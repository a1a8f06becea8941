using MindstormsNav.Brick;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Benchmarks;

/// <summary>How like the recordings the simulator is, and how fast.</summary>
internal sealed class SimulatorBenchmark : IBenchmark
{
    public string Name => "simulator";

    public string Usage => "Scatter and sonar sweeps beside the recorded ones; round trips, processor time and allocation.";

    public void Run(string[] args)
    {
        for (int move = 0; move < 3; move++)
        {
            Print($"{RepeatedMoves.Moves[move].Name}, recorded", RepeatedMoves.Recorded(Recordings.Find("ev3-repeated-moves"), move));
            Print("  one virtual robot", RepeatedMoves.Simulated(move, 1, 1000));
            Print("  one move of each seed", [.. Enumerable.Range(1, 500).SelectMany(seed => RepeatedMoves.Simulated(move, seed, 1))]);
        }

        double[][] real = SonarSweeps.Recorded(Recordings.Find("nxt-sonar-sweeps"));
        Print("recorded", real, real);
        Print("simulated", [.. Enumerable.Range(1, 50).Select(SonarSweeps.Simulated)], real);
        Print("thin ray", [SonarSweeps.ThinRay()], real);
        for (int i = 0; i < 3; i++)
        {
            Time(LinkKind.Bluetooth);
            Time(LinkKind.Usb);
        }
    }

    private static void Print(string name, Core.Pose[] ends) =>
        Console.WriteLine($"{name,-25}" + string.Concat(RepeatedMoves.Summary(ends).Select(s => $"{s.Mean,8:0.0} ± {s.Deviation:0.00}")));

    private static void Print(string name, double[][] sets, double[][] real) => Console.WriteLine(
        $"sonar, {name}: "
        + $"agrees with other teams {sets.Average(set => real.Except([set]).Average(team => SonarSweeps.Agreement(set, team))):P0}, "
        + $"flat {sets.Average(SonarSweeps.FlatShare):P0}, no echo {sets.Average(SonarSweeps.NoEchoShare):P1}, "
        + $"false {sets.Average(SonarSweeps.FalseShare):P1}");

    private static void Time(LinkKind kind)
    {
        const int Seconds = 2000;

        // Both wheels on a tight circle, the clock, both counts and all four sensors.
        byte[] frame = Convert.FromHexString(
            "3B000100001C00AF0002140082F4010001AF00040A0082F40100018F60B3000164B30002689D000000006C9D00010000709D00020000749D0003000078");
        var robot = new SimulatedRobot(RobotFile.Load("ev3"), BuiltInMaps.Course, new Core.Pose(0.7, 0.7, 0), kind, 1);
        using ILink link = robot.Connect();
        var buffer = new byte[1024];
        List<double> trips = new(1_000_000);
        (TimeSpan before, long allocated) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        for (double sent = 0; sent < Seconds; sent = robot.Time)
        {
            link.Send(frame);
            for (int got = 0; got < 33;)
            {
                got += link.Receive(buffer, TimeSpan.FromSeconds(1));
            }

            trips.Add(1000 * (robot.Time - sent));
        }

        (TimeSpan used, allocated) = (Environment.CpuUsage.TotalTime - before, GC.GetAllocatedBytesForCurrentThread() - allocated);
        Console.WriteLine(
            $"{kind}: {used.TotalMilliseconds * 100 / Seconds:0.0} ms for 100 s, {allocated / (double)trips.Count:0.0} bytes an exchange; "
            + $"round trip {trips.Min():0} to {trips.Max():0} ms, median {Trials.Median(trips):0}");
    }
}
