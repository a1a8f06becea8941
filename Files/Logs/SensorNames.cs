using MindstormsNav.Input;
using MindstormsNav.Sensors;

namespace MindstormsNav.Files;

/// <summary>What people call each kind of sensor.</summary>
internal static class SensorNames
{
    private static readonly (SensorKind Kind, string[] Words)[] Kinds =
    [
        (SensorKind.Infrared, ["ir", "infrared", "proximity"]),
        (SensorKind.Laser, ["laser", "lidar", "tof"]),
        (SensorKind.Touch, ["touch", "bumper"]),
        (SensorKind.Colour, ["colour", "color"]),
        (SensorKind.Light, ["light"]),
        (SensorKind.Gyro, ["gyro"]),
        (SensorKind.Ultrasonic, ["sonar", "ultrasonic", "ultrasound", "us"]),
    ];

    /// <summary>The kind that a name such as <c>left_ir2</c> tells; null if it tells none.</summary>
    public static SensorKind? KindOf(string name) =>
        Kinds.Where(kind => Spelling.Words(name).Intersect(kind.Words).Any()).Select(kind => (SensorKind?)kind.Kind).FirstOrDefault();

    /// <summary>Whether a column that does not have a sensor's name may still hold its readings.</summary>
    public static bool MayBeOf(Sensor sensor, Column column)
    {
        string[] words = Spelling.Words(column.Heading);
        bool isLength = Unit.Find(column.WithLikelyUnit().UnitName ?? "")?.Dimension == Dimension.Length;
        return KindOf(column.Heading) is SensorKind kind ? kind == sensor.Kind
            : sensor.MeasuresRange
                && (words.Intersect(["distance", "dist", "range", "sensor"]).Any()
                    || (isLength && !words.Intersect(["x", "y", "z"]).Any()));
    }
}
