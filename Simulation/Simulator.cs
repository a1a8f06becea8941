using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Simulation;

/// <summary>
/// A world, a brick and a wire on one clock. It has no thread: on virtual time it runs while somebody waits, and on real time it
/// catches up whenever somebody looks.
/// </summary>
internal sealed class Simulator
{
    private const long TicksPerStep = (long)(World.Tick * TimeSpan.TicksPerSecond + 0.5);

    private readonly Lock gate = new();
    private readonly BrickKind kind;
    private readonly bool realTime;
    private readonly long began = TimeProvider.System.GetTimestamp();
    private long virtualTicks, steppedTicks;
    private int disconnections;

    public Simulator(Blueprint plan, WallMap map, Pose start, LinkKind link, int seed, bool realTime = false)
    {
        var dice = new Dice(seed);
        (kind, this.realTime) = (plan.Brick, realTime);
        World = new World(plan, map, start, dice.Fork());

        // LEGO's prefix, and then a hash: another seed, other sensors or another start make it another brick.
        string build = FormattableString.Invariant($"{seed} {start} {string.Join(' ', plan.Sensors.Select(sensor => sensor.Part))}");
        ulong hash = Checksum.Of(build);
        byte[] address = [0x00, 0x16, 0x53, (byte)(hash >> 16), (byte)(hash >> 8), (byte)hash];
        Brick = kind == BrickKind.Nxt
            ? new VirtualNxt(World, dice.Fork()) { BluetoothAddress = address }
            : new VirtualEv3(World) { BluetoothAddress = address };
        Brick.ClockAtStart = Math.Round(dice.Between(30, 3000));
        Faults = new FaultPlan(World, Brick, gate);
        Wire = new VirtualWire(kind, link, World, Brick, Faults, dice.Fork());
        Clock = realTime ? TimeProvider.System : new VirtualClock(this);
    }

    public World World { get; }

    public VirtualBrick Brick { get; }

    public VirtualWire Wire { get; }

    public FaultPlan Faults { get; }

    public TimeProvider Clock { get; }

    /// <summary>The time since the simulation began.</summary>
    public TimeSpan Now => realTime ? TimeProvider.System.GetElapsedTime(began) : new TimeSpan(Volatile.Read(ref virtualTicks));

    /// <summary>The number of the one connection that works.</summary>
    public int Connection { get; private set; }

    /// <summary>Brings the world up to date, and keeps other threads out of it until the scope is disposed.</summary>
    public Lock.Scope Enter()
    {
        Lock.Scope scope = gate.EnterScope();
        RunTo(Now.Ticks, untilReply: false);
        return scope;
    }

    /// <summary>Opens a link, which ends any earlier one. Null while a fault keeps the brick out of reach.</summary>
    public ILink? Connect(bool packetBased)
    {
        using (Enter())
        {
            if (Faults.IsActive(FaultKind.Disconnect))
            {
                return null;
            }

            Brick.SwitchOn();
            Wire.Open(packetBased);
            return new VirtualLink(this, ++Connection, packetBased, kind == BrickKind.Nxt && packetBased ? 64 : 1024);
        }
    }

    /// <summary>Lets virtual time pass, up to a deadline. On real time it only sleeps for a moment.</summary>
    public void Wait(TimeSpan deadline, bool untilReply)
    {
        if (realTime)
        {
            Thread.Sleep(1);
            return;
        }

        lock (gate)
        {
            long reached = RunTo(deadline.Ticks, untilReply) ? deadline.Ticks : steppedTicks;
            Volatile.Write(ref virtualTicks, Math.Max(virtualTicks, reached));
        }
    }

    /// <summary>False if it stopped early, because the host has a reply or a broken link to see to.</summary>
    private bool RunTo(long ticks, bool untilReply)
    {
        int connection = Connection;
        while (steppedTicks + TicksPerStep <= ticks)
        {
            steppedTicks += TicksPerStep;
            World.Step();
            Faults.Step();
            if (Faults.Disconnections != disconnections)
            {
                (disconnections, Connection) = (Faults.Disconnections, Connection + 1);
                Wire.Cut();
            }

            Wire.Step();
            Brick.Step();
            if (untilReply && (Wire.HasReply || Connection != connection))
            {
                return false;
            }
        }

        return true;
    }
}
