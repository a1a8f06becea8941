using MindstormsNav.Core;

namespace MindstormsNav.Calibration;

/// <summary>The systematic error of odometry, as the shares by which the real wheels differ from the assumed ones.</summary>
/// <param name="Size">By how much both wheels are larger.</param>
/// <param name="Imbalance">By how much the right wheel is larger still, and the left smaller.</param>
/// <param name="Width">By how much the track is wider.</param>
/// <param name="Track">The assumed track, in metres.</param>
internal readonly record struct OdometryBias(double Size, double Imbalance, double Width, double Track)
{
    /// <summary>Stands in for the track of a robot with no drive. Any track describes the same scales and veer.</summary>
    public const double SomeTrack = 0.2;

    public static OdometryBias None => new(0, 0, 0, SomeTrack);

    /// <summary>Real radians turned for each one measured.</summary>
    public double TurnScale => (1 + Size) / (1 + Width);

    /// <summary>Radians that the robot turns to the left for each metre that it measures as straight.</summary>
    public double Veer => 2 * Imbalance / (Track * (1 + Width));

    public Stride Correct(Stride measured) => new(
        (1 + Size) * measured.Length + Imbalance * Track / 2 * measured.Turn,
        TurnScale * measured.Turn + Veer * measured.Length,
        measured.Sideways);

    public DriveGeometry Correct(DriveGeometry assumed) => assumed with
    {
        LeftDiameter = assumed.LeftDiameter * (1 + Size - Imbalance),
        RightDiameter = assumed.RightDiameter * (1 + Size + Imbalance),
        Track = assumed.Track * (1 + Width),
    };
}
