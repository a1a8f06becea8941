using MindstormsNav.Core;
using NUnit.Framework.Constraints;

namespace MindstormsNav.Tests;

internal static class Near
{
    /// <summary>Matches a pose within a distance in metres and an angle in radians.</summary>
    public static IResolveConstraint Pose(Pose expected, double metres = 1e-9, double radians = 1e-9) =>
        Is.EqualTo(expected).Using<Pose>((a, b) => a.DistanceTo(b) <= metres && Math.Abs(Angles.Wrap(a.Theta - b.Theta)) <= radians);
}
