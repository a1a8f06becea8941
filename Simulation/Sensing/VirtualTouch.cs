using MindstormsNav.Core;

namespace MindstormsNav.Simulation;

/// <summary>A bumper that spans 60° to either side of where it is mounted.</summary>
internal sealed class VirtualTouch(SensorPlan plan, World world, Dice dice) : VirtualSensor(plan, world, dice, 0.004)
{
    private readonly double facing = plan.Mount.Theta != 0 ? plan.Mount.Theta : plan.Mount.Position.Angle;

    public bool IsPressed { get; private set; }

    public int Presses { get; private set; }

    public int Releases { get; private set; }

    public override void Restart() => (Presses, Releases) = (0, 0);

    protected override void OnSample()
    {
        bool pressed = World.Chassis.Contact is Point contact
            && Math.Abs(Angles.Wrap(World.Chassis.Pose.ToLocal(contact).Angle - facing)) < Math.PI / 3;
        Presses += pressed && !IsPressed ? 1 : 0;
        Releases += IsPressed && !pressed ? 1 : 0;
        IsPressed = pressed;
    }
}
