namespace MindstormsNav.Sensors;

/// <summary>The noise of rays that meet a surface at least <paramref name="From"/> radians off its normal.</summary>
/// <param name="From">Radians.</param>
/// <param name="Noise">The mixture from that angle on.</param>
public sealed record IncidenceNoise(double From, BeamNoise Noise);
