using MindstormsNav.Core;

namespace MindstormsNav.Simulation;

/// <summary>A colour or light sensor that looks down. Maps say nothing of floors, so each has white tiles with black joints.</summary>
internal sealed class VirtualColour(SensorPlan plan, World world, Dice dice) : VirtualSensor(plan, world, dice, 0.01)
{
    private const double Tile = 0.3048, Joint = 0.015, Spot = 0.01;
    private const int Black = 1, White = 6;

    public int Code => Whiteness < 0.5 ? Black : White;

    /// <summary>Percent of the lamp's light that comes back.</summary>
    public int Reflected => (int)Math.Round(8 + 62 * Whiteness + Dice.At(Sample).Tolerance(1));

    /// <summary>Percent, with the lamp off.</summary>
    public int Ambient => Reflected / 8;

    private double Whiteness
    {
        get
        {
            Pose spot = Viewpoint;
            double fromJoint = Math.Min(Math.Abs(Math.IEEERemainder(spot.X, Tile)), Math.Abs(Math.IEEERemainder(spot.Y, Tile)));
            return Math.Clamp((fromJoint - Joint / 2) / Spot + 0.5, 0, 1);
        }
    }
}
