using MindstormsNav.Core;
using MindstormsNav.Labs;

namespace MyLab;

// README.md has the theory. Lengths are metres, and angles are radians, counter-clockwise.
internal sealed class BeaconAnswer : IBeaconLab
{
    // The place from which the three beacons have the three bearings. The robot's heading is not known.
    // Points have +, -, * by a number, Dot and DistanceTo.
    public Point Triangulate(Point[] beacons, double[] bearings)
    {
        throw new NotImplementedException();
    }

    // The root mean square error of that place, in metres, if each bearing has an independent error with this deviation.
    public double Uncertainty(Point[] beacons, double[] bearings, double deviation)
    {
        throw new NotImplementedException();
    }
}
