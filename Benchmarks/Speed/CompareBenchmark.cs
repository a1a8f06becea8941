using System.Diagnostics;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>Times our filter and MRPT's in turn, since timings on a shared machine drift and only the ratio holds.</summary>
internal sealed class CompareBenchmark : IBenchmark
{
    private static readonly (string Workload, string Model, int Particles)[] Cases =
        [("arena", "beam", 10_000), ("arena", "beam", 100_000), ("building", "field", 10_000), ("building", "beam", 10_000)];

    public string Name => "compare";

    public string Usage => "FOLDER [ROUNDS]: the step against MRPT's, with the workloads and mrpt-step in FOLDER";

    public void Run(string[] args)
    {
        string folder = args.FirstOrDefault() ?? throw new InputException($"Usage: {Name} {Usage}");
        Console.WriteLine("| Case | Ours, ns a particle | MRPT | Ratio | Our RMSE, cm | MRPT's |\n| --- | --- | --- | --- | --- | --- |");
        foreach ((string name, string model, int particles) in Cases)
        {
            var workload = Workload.Load(Path.Combine(folder, name));
            var rounds = Enumerable.Range(0, Trials.Count(args[1..], 3)).Select(_ => (
                Ours: StepBenchmark.Measure(workload, model == "beam" ? RangeModel.Ray : RangeModel.Field, particles),
                Peer: Mrpt(folder, name, model, particles))).ToList();
            double ours = Trials.Median(rounds.Select(round => round.Ours.Nanoseconds));
            double peer = Trials.Median(rounds.Select(round => round.Peer.Nanoseconds));
            Console.WriteLine(
                $"| `{name} {model}`, {particles:N0} | {ours:0.0} | {peer:N0} | {peer / ours:0} "
                + $"| {100 * rounds[0].Ours.Rmse:0.0} | {100 * rounds[0].Peer.Rmse:0.0} |");
        }
    }

    private static (double Nanoseconds, double Rmse) Mrpt(string folder, string workload, string model, int particles)
    {
        string[] arguments = [Path.Combine(folder, "mrpt-step"), workload, model, $"{particles}"];
        var start = new ProcessStartInfo("bash", arguments) { RedirectStandardOutput = true };
        using Process peer = Process.Start(start)!;
        string output = peer.StandardOutput.ReadToEnd();
        peer.WaitForExit();
        JsonNode result = peer.ExitCode == 0
            ? JsonNode.Parse(output)!
            : throw new IOException("mrpt-step failed. Is libmrpt-slam-dev installed?");
        return ((double)result["ns_per_particle"]!, (double)result["rmse"]!);
    }
}
