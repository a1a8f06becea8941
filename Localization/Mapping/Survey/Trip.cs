using MindstormsNav.Core;

namespace MindstormsNav.Localization;

/// <summary>An odometry pose, with running totals that let a later-found error in the scale of turns be taken out.</summary>
/// <param name="Odometry">The dead-reckoned pose.</param>
/// <param name="Turned">The net turn since the start, in radians, not wrapped.</param>
/// <param name="Driven">Metres since the start.</param>
/// <param name="TurnedTimesDriven">The integral of <paramref name="Turned"/> over the distance.</param>
internal readonly record struct Trip(Pose Odometry, double Turned = 0, double Driven = 0, double TurnedTimesDriven = 0)
{
    public Trip To(Pose next)
    {
        Displacement step = next - Odometry;
        return new Trip(next, Turned + step.Turn, Driven + step.Length, TurnedTimesDriven + Turned * step.Length);
    }

    /// <summary>The displacement since an earlier moment, if every turn was really larger by the share <paramref name="turnError"/>.</summary>
    public Displacement Since(Trip earlier, double turnError)
    {
        double driven = Driven - earlier.Driven;
        double whileDriving = driven > 0 ? (TurnedTimesDriven - earlier.TurnedTimesDriven) / driven - earlier.Turned : 0;
        Point way = new Pose(0, 0, turnError * whileDriving).ToWorld(earlier.Odometry.ToLocal(Odometry.Position));
        return new Displacement(way.X, way.Y, (Turned - earlier.Turned) * (1 + turnError));
    }
}
