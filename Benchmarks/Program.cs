using MindstormsNav.Benchmarks;

IBenchmark[] benchmarks =
[
    .. typeof(IBenchmark).Assembly.GetTypes()
        .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];

if (benchmarks.FirstOrDefault(benchmark => benchmark.Name == args.FirstOrDefault()) is not IBenchmark chosen)
{
    Console.Error.WriteLine("Usage: dotnet run --project Benchmarks -c Release -- NAME [ARGUMENTS]\n");
    Array.ForEach(benchmarks, benchmark => Console.Error.WriteLine($"  {benchmark.Name,-14} {benchmark.Usage}"));
    return 2;
}

try
{
    chosen.Run(args[1..]);
    return 0;
}
catch (Exception bad) when (bad is MindstormsNav.Core.InputException or IOException or FormatException)
{
    Console.Error.WriteLine($"error: {bad.Message}");
    return 2;
}
