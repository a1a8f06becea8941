using System.Globalization;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using MindstormsNav.Sensors;

namespace MindstormsNav.Benchmarks;

/// <summary>A synthetic drive to time a filter on: a map, a fan of beams, and each step's poses and ranges.</summary>
internal sealed record Workload(Map Map, double MaxRange, IReadOnlyList<WorkloadStep> Steps)
{
    public double Deviation => MaxRange < 3 ? 0.05 : 0.2;

    /// <summary>Reads <c>PATH.txt</c>: the sizes, the walls, the bearings, then the steps.</summary>
    public static Workload Load(string path)
    {
        var numbers = new Queue<double>(File.ReadAllText(path + ".txt").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)));
        double[] sizes = Take(7);
        double maxRange = sizes[5];
        var map = new WallMap(Take(4 * sizes[3]).Chunk(4).Select(wall => new Wall(wall[0], wall[1], wall[2], wall[3])));
        double[] bearings = Take(sizes[4]);
        return new Workload(
            map, maxRange, [.. Enumerable.Range(0, (int)sizes[6]).Select(_ => new WorkloadStep(TakePose(), TakePose(), TakeRays()))]);

        double[] Take(double count) => [.. Enumerable.Range(0, (int)count).Select(_ => numbers.Dequeue())];

        Pose TakePose() => new(numbers.Dequeue(), numbers.Dequeue(), numbers.Dequeue());

        RangeReading[] TakeRays() =>
        [
            .. bearings.Zip(Take(bearings.Length), (angle, range) =>
                new RangeReading(new Pose(0, 0, angle), range < maxRange ? Reading.Of(range) : Reading.NoEcho)),
        ];
    }
}

internal sealed record WorkloadStep(Pose Truth, Pose Odometry, RangeReading[] Rays);
