using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>What the precomputed tables cost in accuracy: the same filter is run with them and with the plain models.</summary>
internal sealed class TablesBenchmark : IBenchmark
{
    public string Name => "tables";

    public string Usage => "WORKLOAD: RMSE of 1,000 particles with the tables and with the plain models, and the table's size";

    public void Run(string[] args)
    {
        var workload = Workload.Load(args.FirstOrDefault() ?? throw new InputException($"Usage: {Name} {Usage}"));
        foreach (RangeModel model in new[] { RangeModel.Ray, RangeModel.Field })
        {
            double table = StepBenchmark.Measure(workload, model, 1000).Rmse;
            double plain = StepBenchmark.Measure(workload, model, 1000, wrap: builtIn => new PlainForm(builtIn)).Rmse;
            Console.WriteLine($"{model}: {100 * table:0.00} cm with the table, {100 * plain:0.00} cm without.");
        }

        var ranges = RangeTable.For(workload.Map);
        Console.WriteLine($"The range table has {ranges.Bytes / 1e6:0} MB, in cells of {100 * ranges.Frame.CellSize:0.0} cm.");
    }

    private sealed class PlainForm(ISensorModel<RangeReading> model) : ISensorModel<RangeReading>
    {
        public double LogLikelihood(Pose pose, RangeReading reading) => model.LogLikelihood(pose, reading);
    }
}
