using System.Diagnostics;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Maps;
using MindstormsNav.Navigation;
using static System.FormattableString;

namespace MindstormsNav.Benchmarks;

/// <summary>What the page adds to a cycle, with no reader, with one that keeps up, and with one that has stopped reading.</summary>
internal sealed class LivePageBenchmark : IBenchmark
{
    public string Name => "live-page";

    public string Usage => "The time that the live page takes from each cycle, with different browsers.";

    public void Run(string[] args)
    {
        Console.WriteLine("browser   cycles  median ms  99 % ms  longest ms");
        foreach (string browser in new[] { "none", "reading", "stalled" })
        {
            double[] times = [.. Measure(browser).Order()];
            (double median, double most) = (times[times.Length / 2], times[times.Length * 99 / 100]);
            Console.WriteLine(Invariant($"{browser,-8} {times.Length,7} {median,10:0.000} {most,8:0.000} {times[^1],11:0.000}"));
        }
    }

    /// <summary>Runs for 30 s of the wall clock: far more news than a stalled reader's socket can hold.</summary>
    private static List<double> Measure(string browser)
    {
        using Robot robot = Robot.Connect(new RobotOptions { Map = BuiltInMaps.Course, Start = BuiltInMaps.CourseStart });
        var audience = new Audience(personAtTerminal: true, TimeProvider.System);
        var supervisor = new Supervisor(Behaviours.Route(BuiltInMaps.CourseRoute, new ControlOptions(), 0.09), null, audience, _ => { });
        (List<double> times, long before) = ([], 0);
        using var server = new PageServer(audience);
        robot.Cycled += _ => before = Stopwatch.GetTimestamp();
        server.Show(new RunPage(robot, supervisor, "benchmark"));
        robot.Step(Twist.Zero);
        robot.Cycled += _ => times.Add(Stopwatch.GetElapsedTime(before).TotalMilliseconds);

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using Stream? events = browser == "none" ? null : client.GetStreamAsync(server.Address.Replace("/?", "/events?")).Result;
        _ = browser == "reading" ? events!.CopyToAsync(Stream.Null) : null;
        for (long started = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(started).TotalSeconds < 30;)
        {
            robot.Step(supervisor.Decide(robot.Situation));
            Thread.Sleep(1);
        }

        return times;
    }
}
