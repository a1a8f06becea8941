using System.Globalization;
using MathNet.Numerics.Statistics;
using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Simulation;

namespace MindstormsNav.Benchmarks;

/// <summary>The three moves of ev3-repeated-moves, as a real EV3 made them and as a virtual one does.</summary>
internal static class RepeatedMoves
{
    public static IReadOnlyList<(string Name, byte Left, byte Right)> Moves { get; } =
        [("straight", 40, 40), ("left", 30, 40), ("right", 40, 30)];

    /// <summary>The ends of one move. Marks that miss the pens' spacing of 9.6 cm by over 0.7 cm were misread, and are left out.</summary>
    public static Pose[] Recorded(string folder, int move) =>
    [
        .. from line in File.ReadLines(Path.Combine(folder, "manual_end_poses_calc.csv")).Skip(1 + 25 * move).Take(25)
           let cell = line.Split(',').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToArray()
           where Math.Abs(new Point(cell[0], cell[1]).DistanceTo(new Point(cell[2], cell[3])) - 9.6) <= 0.7
           select new Pose(cell[4] / 100, -cell[5] / 100, -cell[6]),
    ];

    /// <summary>
    /// The ends when one virtual robot is put back and makes the move again, so that its build adds nothing to the scatter.
    /// </summary>
    public static Pose[] Simulated(int move, int seed, int repeats)
    {
        var plan = new Blueprint(BrickKind.Ev3, new WheelPlan('B', 0.056), new WheelPlan('C', 0.056), 0.1185);
        var simulator = new Simulator(plan, new WallMap([]), default, LinkKind.Usb, seed);
        using ILink link = simulator.Connect(packetBased: true)!;
        byte[] frame = [27, 0, 0, 0, 0x80, 0, 0, .. TimeSpeed(2, Moves[move].Left), .. TimeSpeed(4, Moves[move].Right)];
        var ends = new Pose[repeats];
        for (int i = 0; i < repeats; i++)
        {
            simulator.World.Chassis.Place(default);
            link.Send(frame);
            link.Receive([], TimeSpan.FromSeconds(3));
            ends[i] = simulator.World.Chassis.Pose;
        }

        return ends;

        // 2.39 s turns the wheels as far as the recorded ones went, 16.45 rad at speed 40.
        static byte[] TimeSpeed(byte mask, byte speed) => [0xAF, 0, mask, 0x81, speed, 0, 0x82, 0x56, 0x09, 0, 1];
    }

    /// <summary>Forward and left in centimetres, and the turn in degrees.</summary>
    public static (double Mean, double Deviation)[] Summary(Pose[] ends) =>
    [
        ends.Select(end => 100 * end.X).MeanStandardDeviation(),
        ends.Select(end => 100 * end.Y).MeanStandardDeviation(),
        ends.Select(end => Angles.ToDegrees(end.Theta)).MeanStandardDeviation(),
    ];
}
