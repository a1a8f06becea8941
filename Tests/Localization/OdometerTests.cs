using MindstormsNav.Core;
using MindstormsNav.Localization;
using MindstormsNav.Sensors;

namespace MindstormsNav.Tests.Localization;

public class OdometerTests
{
    // With these wheels, a degree of each wheel in opposite directions turns the robot by half a degree.
    private static readonly DriveGeometry Drive = new(0.06, 0.06, 0.12);

    [Test]
    public void Update_CircleInFourSteps_ClosesExactly()
    {
        var odometer = new Odometer(Drive);
        Pose pose = default;
        for (int i = 0; i <= 4; i++)
        {
            pose += odometer.Update(i, new Wheels(5000 + 300 * i, -70 + 660 * i));
        }

        Assert.That(pose, Near.Pose(default));
    }

    [Test]
    public void Update_DriftingGyroAndSlippingWheels_LearnsTheBiasAndFollowsTheGyro()
    {
        var odometer = new Odometer(Drive);
        double heading = 0;
        for (double time = 0; time < 30; time += 0.06)
        {
            // It rests for 20 s, then spins through 180° while the wheels claim 200°.
            double degrees = Math.Clamp((time - 20) * 45, 0, 180), counts = Math.Round(degrees * 2 * 200 / 180);
            heading += odometer.Update(
                time, new Wheels(-counts, counts), Reading.Of(Angles.FromDegrees(Math.Round(77 + degrees + 0.4 * time)))).Turn;
        }

        Assert.That(Angles.ToDegrees(odometer.GyroBias), Is.EqualTo(0.4).Within(0.03));
        Assert.That(Angles.ToDegrees(heading), Is.EqualTo(180).Within(1.5));
    }
}
