using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Simulation;

/// <summary>A simulated sonar that can be held anywhere in a map, with no robot. The seed picks the specimen and its noise.</summary>
internal sealed class SonarProbe(WallMap map, int seed)
{
    private readonly Scenery room = new(map);
    private readonly VirtualSonar sonar = new(new Dice(seed));
    private long pings;

    /// <summary>One fresh reading from the sensor's own pose, in metres; infinity for no echo.</summary>
    public double Read(Pose sensor) => sonar.Ping(room, sensor, pings++);
}
