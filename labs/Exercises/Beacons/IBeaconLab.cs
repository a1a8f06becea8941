using MindstormsNav.Core;

namespace MindstormsNav.Labs;

/// <summary>Lab 7: beacons and landmarks.</summary>
public interface IBeaconLab
{
    /// <summary>The place from which three beacons have three bearings.</summary>
    /// <param name="beacons">Their places.</param>
    /// <param name="bearings">Radians, counter-clockwise from the robot's heading, which is not known.</param>
    Point Triangulate(Point[] beacons, double[] bearings);

    /// <summary>The root mean square error of that place in metres, if each bearing has an independent error.</summary>
    /// <param name="beacons">Their places.</param>
    /// <param name="bearings">Radians.</param>
    /// <param name="deviation">The standard deviation of a bearing, in radians. It is small.</param>
    double Uncertainty(Point[] beacons, double[] bearings, double deviation);
}
