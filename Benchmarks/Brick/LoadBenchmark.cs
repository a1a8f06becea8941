using MindstormsNav.Simulation;

namespace MindstormsNav.Benchmarks;

internal sealed class LoadBenchmark : IBenchmark
{
    private static readonly int[] Speeds = [20, 30, 50], Large = [90, 180, 90, 0], Small = [5, 15, 35, 25, 20, 0];

    public string Name => "loads";

    public string Usage => "[SEEDS] [from=SEED]: turns by degrees against a steady load and with it, on each brick and link";

    public void Run(string[] args)
    {
        Console.WriteLine("| Motor and link | Load | Turns | On target | Miss | Seconds | Drop |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        (string, LoadedArm)[] arms =
        [
            ("EV3, USB", new("ev3", LinkKind.Usb, 0)),
            ("EV3, Bluetooth", new("ev3", LinkKind.Bluetooth, 0)),
            ("EV3, medium motor, Bluetooth", new("ev3-turret", LinkKind.Bluetooth, 0) { IsMedium = true }),
            ("EV3, heavy, 125 ms", new("ev3", LinkKind.Bluetooth, 0) { IsSluggish = true }),
            ("NXT, USB", new("nxt", LinkKind.Usb, 0)),
            ("NXT, Bluetooth", new("nxt", LinkKind.Bluetooth, 0)),
            ("NXT, heavy, 125 ms", new("nxt", LinkKind.Bluetooth, 0) { IsSluggish = true }),
        ];
        foreach ((string name, LoadedArm arm) in arms)
        {
            Row(name, arm, 0, "All", [.. Large, .. Small]);
            Row(name, arm, 0.1, "All", [.. Large, .. Small]);
            Row(name, arm, 0.25, "90°", Large);
            Row(name, arm, 0.25, "5° to 20°", Small);
            Row(name, arm with { IsUnannounced = true }, 0.25, "90°, unbraked", [90]);
        }

        // The load pulls one way for odd seeds, and the other way for even ones.
        void Row(string name, LoadedArm arm, double load, string turns, int[] positions)
        {
            ArmMove[] moves = [.. Trials
                .Run(args, 100, seed => (arm with { Load = seed % 2 == 1 ? load : -load }).Run(seed, Speeds[seed % 3], positions))
                .SelectMany(run => run)];
            int target = arm.Robot == "nxt" ? 5 : 3;
            double share = moves.Average(move => move.Miss <= target && move.Seconds <= target ? 100 : 0);
            Console.WriteLine($"| {name} | {100 * load:0} % | {turns} | {Math.Floor(share)} % | {moves.Max(move => move.Miss):0}° "
                + $"| {Trials.Median(moves.Select(move => move.Seconds)):0.0}; {moves.Max(move => move.Seconds):0.0} "
                + $"| {moves.Max(move => move.Drop):0}° |");
        }
    }
}
