using System.Text;
using MindstormsNav.Brick;

namespace MindstormsNav.Tests.Brick;

/// <summary>A port whose brick can be changed, and the clock of a host that can fall asleep in mid-exchange.</summary>
internal sealed class SharedPort(SimulatedRobot mine) : TimeProvider, ILink
{
    private readonly SimulatedRobot first = mine;
    private readonly MemoryStream heard = new();
    private LinkTrace trace = null!;
    private ILink link = null!;
    private long slept;

    public SimulatedRobot Plugged { get; set; } = mine;

    /// <summary>When another brick takes over, with the port still open.</summary>
    public (double Time, SimulatedRobot Robot)? SwapAt { get; set; }

    /// <summary>How long the host next sleeps.</summary>
    public int SleepSeconds { get; set; }

    public bool SleepsAlways { get; set; }

    /// <summary>The trace of all links to other bricks than the first.</summary>
    public string HeardByOthers => Encoding.UTF8.GetString(heard.ToArray());

    public bool IsPacketBased => false;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public Session Connect(string robot)
    {
        BrickKind kind = RobotFile.Load(robot).Brick!.Value;
        trace = new LinkTrace(heard, kind, "other", this, Assert.Fail);
        var session = new Session(kind, Open, this, _ => { }, default);
        session.SetUp(new Wiring([1, 2], []));
        return session;
    }

    public override long GetTimestamp() => first.Clock.GetTimestamp() + slept;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        first.Clock.CreateTimer(callback, state, dueTime, period);

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (SwapAt is var (time, robot) && first.Time > time)
        {
            (Plugged, SwapAt) = (robot, null);
            Open();
        }

        link.Send(bytes);
    }

    public int Receive(Span<byte> buffer, TimeSpan timeout)
    {
        Sleep();
        return link.Receive(buffer, timeout);
    }

    public void Dispose() => link.Dispose();

    private SharedPort Open()
    {
        Sleep();
        link = Plugged == first ? first.Connect() : trace.Open(Plugged.Connect);
        return this;
    }

    private void Sleep() => (slept, SleepSeconds) = (slept + SleepSeconds * TimeSpan.TicksPerSecond, SleepsAlways ? SleepSeconds : 0);
}
