using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Tests;

/// <summary>A virtual brick that is spoken to in hexadecimal, so that no code of the host takes part.</summary>
internal sealed class HexBrick
{
    private readonly byte[] buffer = new byte[2048];

    public HexBrick(BrickKind kind, Setting? setting = null, params SensorPlan[] sensors)
    {
        setting ??= new Setting();
        var plan = new Blueprint(kind, new WheelPlan('B', 0.056), new WheelPlan('C', 0.056), 0.118) { Sensors = sensors };
        Simulator = new Simulator(plan, setting.Map, setting.Start, setting.Link, setting.Seed);
        Link = Simulator.Connect(packetBased: setting.Link == LinkKind.Usb)!;
    }

    /// <summary>A wall 1 m ahead of the origin.</summary>
    public static WallMap WallAhead { get; } = new([new Wall(1, -5, 1, 5)]);

    public Simulator Simulator { get; }

    public ILink Link { get; }

    public World World => Simulator.World;

    public FaultPlan Faults => Simulator.Faults;

    public double Time => Simulator.Now.TotalSeconds;

    public static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal));

    /// <summary>An EV3 direct command that wants a reply.</summary>
    public static string Frame(string code, int globals = 0) => $"{Hex(code).Length + 5:X2} 00 2A 00 00 {globals:X2} 00 {code}";

    public void Send(string hex) => Link.Send(Hex(hex));

    /// <summary>What one read gives within two seconds.</summary>
    public byte[] Receive() => buffer[..Link.Receive(buffer, TimeSpan.FromSeconds(2))];

    /// <summary>All that comes until two seconds pass in silence.</summary>
    public byte[] Drain() =>
        [.. Enumerable.Range(0, 1000).Select(_ => Receive()).TakeWhile(part => part.Length > 0).SelectMany(part => part)];

    public byte[] Ask(string hex)
    {
        Send(hex);
        return Receive();
    }

    /// <summary>Runs EV3 bytecode, and gives the global variables.</summary>
    public byte[] Run(string code, int globals = 0)
    {
        byte[] reply = Ask(Frame(code, globals));
        Assert.That(reply[4], Is.EqualTo(2), "The command failed.");
        return reply[5..];
    }

    public int Integer(string code) => BitConverter.ToInt32(Run(code, 4));

    public float Float(string code) => BitConverter.ToSingle(Run(code, 4));

    public void Wait(double seconds) => Task.Delay(TimeSpan.FromSeconds(seconds), Simulator.Clock).Wait();

    internal sealed record Setting(LinkKind Link = LinkKind.Usb, int Seed = 1, Pose Start = default)
    {
        public WallMap Map { get; init; } = new([]);
    }
}
