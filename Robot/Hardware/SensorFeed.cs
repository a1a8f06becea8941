using MindstormsNav.Brick;
using MindstormsNav.Core;
using MindstormsNav.Sensors;

namespace MindstormsNav;

/// <summary>Turns one sensor's values into readings in SI units, and notices when it falls silent or freezes.</summary>
/// <param name="sensor">The sensor.</param>
/// <param name="turret">The motor that it rides on, if any.</param>
/// <param name="refreshInterval">Seconds for which the brick repeats an old value, which must not count as a new one.</param>
internal sealed class SensorFeed(Sensor sensor, Axle? turret, double refreshInterval)
{
    // LEGO gives no units for the infrared sensor. These are the usual estimates: metres, metres and degrees for each unit.
    private const double ProximityUnit = 0.007, BeaconRangeUnit = 0.02, BeaconBearingUnit = 2;

    private readonly GyroAngle gyro = new(sensor.Scale);
    private float previous = float.NaN;
    private double sinceNews, approach, turn;
    private int channel;

    public Sensor Sensor => sensor;

    /// <summary>The latest reading.</summary>
    public SensorReading Current { get; private set; } = new(sensor);

    /// <summary>Seconds since it last gave a value.</summary>
    public double SilentFor { get; private set; }

    /// <summary>Seconds for which a range has been known to be stuck.</summary>
    public double FrozenFor { get; private set; }

    /// <param name="snapshot">What the brick read.</param>
    /// <param name="seconds">The time since the last snapshot.</param>
    /// <param name="moved">How the wheels moved meanwhile.</param>
    public void Update(Snapshot snapshot, double seconds, Displacement moved)
    {
        if (RobotWiring.ModeOf(sensor.Kind) is not SensorMode mode)
        {
            return;
        }

        ReadOnlySpan<float> values = snapshot.Values(sensor.Port!.Value - 1);
        float value = IsPossible(mode, values[0]) ? values[0] : float.NaN;

        // A long gap is the link's fault, not the sensor's.
        double watched = Math.Min(seconds, 0.25);
        SilentFor = float.IsNaN(value) ? SilentFor + watched : 0;
        Current = new SensorReading(sensor)
        {
            TurretAngle = Angles.FromDegrees(turret?.Position ?? 0),
            Sighting = mode == SensorMode.Seek ? NextSighting(values) : null,
            Raw = mode switch
            {
                SensorMode.Gyro => gyro.Update(value, moved.Turn),
                _ when float.IsNaN(value) => Reading.None,
                SensorMode.Ultrasonic => Range(value, 255, Math.Round(value * 10) / 1000, watched, moved),
                SensorMode.Proximity => Range(value, 100, Math.Round(value * ProximityUnit, 4), watched, moved),
                SensorMode.Touch => Reading.Of(value > 0.5 ? 1 : 0),
                SensorMode.Colour => Reading.Of(Math.Round(value)),
                SensorMode.Light => Reading.Of(Math.Round(value) / 100),
                _ => Reading.None,
            },
        };
    }

    private static bool IsPossible(SensorMode mode, float value) => mode switch
    {
        SensorMode.Ultrasonic => value is >= 0 and < 256,
        SensorMode.Gyro => Math.Abs(value) <= 32768,
        SensorMode.Seek => Math.Abs(value) <= 128,
        SensorMode.Touch => value is >= 0 and <= 1,
        SensorMode.Colour => value is >= 0 and <= 8,
        _ => value is >= 0 and <= 100,
    };

    private Reading Range(float value, float nothingSeen, double metres, double seconds, Displacement moved)
    {
        bool repeated = value == previous && value < nothingSeen;
        (approach, turn) = repeated ? (approach + moved.Forward * Math.Cos(Current.Mount.Theta), turn + moved.Turn) : (0, 0);
        (sinceNews, previous) = (value == previous ? sinceNews + seconds : double.PositiveInfinity, value);

        // A steady reading is normal along a wall, and a sonar's over a wide turn; but not while driving at it, or turning right round.
        FrozenFor = Math.Abs(approach) > 0.2 || Math.Abs(turn) > Math.PI ? FrozenFor + seconds : 0;
        if (FrozenFor > 0 || sinceNews < refreshInterval)
        {
            return Reading.None;
        }

        sinceNews = 0;
        return value >= nothingSeen ? Reading.NoEcho : Reading.Of(metres);
    }

    /// <summary>A row holds one sighting, so the beacons in view take turns.</summary>
    private Sighting? NextSighting(ReadOnlySpan<float> values)
    {
        for (int tried = 0; tried < 4; tried++)
        {
            channel = channel % 4 + 1;
            float heading = values[2 * channel - 2], distance = values[2 * channel - 1];
            if (Math.Abs(heading) <= 25 && distance is >= 0 and < 100)
            {
                return new Sighting(channel, distance * BeaconRangeUnit, Angles.FromDegrees(0 - heading * BeaconBearingUnit));
            }
        }

        return null;
    }
}
