using System.CommandLine;
using MindstormsNav.Dashboard;
using MindstormsNav.Navigation;

namespace MindstormsNav.Cli;

/// <summary>A driving command's page, for <c>--view</c>. It is served before the robot connects, which may take a while.</summary>
internal sealed class LiveView : IDisposable
{
    private readonly Terminal terminal;
    private readonly Audience audience;
    private readonly PageServer server;
    private bool taskAchieved;

    public LiveView(PageOptions options, ParseResult args, Terminal terminal)
    {
        (this.terminal, audience) = (terminal, new Audience(PageOptions.HasPerson(terminal), TimeProvider.System));
        server = options.Serve(args, terminal, audience);
    }

    /// <summary>Runs a task under the page. The result is that of the last goal, if the page set any.</summary>
    public RunResult Run(Robot robot, IBehaviour task, double? maxSeconds, CancellationToken cancellation)
    {
        var supervisor = new Supervisor(task, maxSeconds, audience, terminal.Note);
        string brick = robot.Options.IsSimulated ? "simulated" : $"on {robot.Options.Brick}";
        var page = new RunPage(robot, supervisor, $"{robot.Options.Command} · {Path.GetFileName(robot.Options.Robot.Name)}, {brick}");
        server.Show(page);
        RunResult result = robot.Run(supervisor, maxSeconds: null, cancellation);
        taskAchieved = supervisor.TaskAchieved;
        foreach (string change in page.Tuning.Changes)
        {
            terminal.Note($"To keep the sliders' values, put into the robot file:  {change}");
        }

        // Ctrl-C after the task only closes the page.
        return supervisor.Idle ? result with { Reason = supervisor.Reason } : result;
    }

    /// <summary>A result as it bears on the command's own task, which a goal from the page may have cut short.</summary>
    public RunResult OfOwnTask(RunResult result) =>
        result with { Reason = taskAchieved ? null : result.Reason ?? "A goal from the page took over." };

    public void Dispose() => server.Dispose();
}
