using System.Collections.Immutable;

namespace MindstormsNav.Sensors;

/// <summary>What all of a robot's sensors gave in one cycle, in the order of the robot file.</summary>
/// <param name="All">One entry for each sensor.</param>
public readonly record struct Readings(ImmutableArray<SensorReading> All)
{
    /// <summary>One entry for each sensor.</summary>
    public ImmutableArray<SensorReading> All { get => field.IsDefault ? [] : field; } = All;

    /// <summary>Whether a bumper is pressed.</summary>
    public bool Bumped
    {
        get
        {
            foreach (SensorReading reading in All)
            {
                if (reading.Sensor.Kind == SensorKind.Touch && reading.Raw.TryGetValue(out double pressed) && pressed > 0.5)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>The gyro's angle in radians, counter-clockwise, if there is one.</summary>
    internal Reading GyroAngle
    {
        get
        {
            foreach (SensorReading reading in All)
            {
                if (reading.Sensor.Kind == SensorKind.Gyro && reading.Raw.TryGetValue(out double angle))
                {
                    return Reading.Of(angle / reading.Sensor.Scale);
                }
            }

            return Reading.None;
        }
    }

    /// <summary>The entry of the sensor with a name, in any letter case.</summary>
    /// <exception cref="KeyNotFoundException">The robot has no such sensor.</exception>
    public SensorReading this[string name]
    {
        get
        {
            foreach (SensorReading reading in All)
            {
                if (string.Equals(reading.Sensor.Name, name, StringComparison.OrdinalIgnoreCase))
                {
                    return reading;
                }
            }

            throw new KeyNotFoundException(
                $"The robot has no sensor '{name}'. It has: {string.Join(", ", All.Select(r => r.Sensor.Name))}.");
        }
    }
}
