using MindstormsNav.Core;
using MindstormsNav.Labs;
using MindstormsNav.Maps;

namespace Solutions;

internal sealed class MappingAnswer : IMappingLab
{
    public void AddReading(GridFrame grid, Pose sensor, double range, int[] hits, int[] misses)
    {
        if (grid.TryGetIndex(sensor.ToWorld(new Point(range, 0)), out int end))
        {
            hits[end]++;
        }

        int last = -1;
        for (double along = 0; along < range; along += grid.CellSize / 4)
        {
            if (grid.TryGetIndex(sensor.ToWorld(new Point(along, 0)), out int cell) && cell != last && cell != end)
            {
                misses[cell]++;
                last = cell;
            }
        }
    }

    public double Score(Point[] scan, Pose robot, Map map, double deviation)
    {
        return scan.Average(point => Math.Exp(-0.5 * Math.Pow(map.Clearance(robot.ToWorld(point)) / deviation, 2)));
    }
}
