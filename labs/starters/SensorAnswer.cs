using MindstormsNav.Core;
using MindstormsNav.Labs;
using MindstormsNav.Sensors;

namespace MyLab;

// README.md has the theory. Lengths are metres, and angles are radians, counter-clockwise.
internal sealed class SensorAnswer : ISensorLab
{
    // The beam model. The reading is in metres, or double.PositiveInfinity for no echo.
    // The noise has HitShare, ShortShare, MaxShare, RandomShare, Deviation and Decay.
    // Normal.Density(error, deviation) is the bell curve.
    public double Density(double reading, double expected, BeamNoise noise, double maxRange)
    {
        throw new NotImplementedException();
    }

    // What a sonar reads from a long smooth wall, or double.PositiveInfinity for no echo.
    // The wall's nearest point is this distance away, and this incidence to one side or the other of the sonar's axis.
    public double Echo(double distance, double incidence, double halfCone)
    {
        throw new NotImplementedException();
    }
}
