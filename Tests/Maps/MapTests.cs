using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Maps;

public class MapTests
{
    private static readonly WallMap Course = BuiltInMaps.Course;

    [TestCase(0, 1.10)]
    [TestCase(90, 1.80)]
    [TestCase(180, 1.00)]
    [TestCase(-45, 0.424264)]
    public void CastRay_Course_MeetsTheNearestWall(double degrees, double metres)
    {
        Pose ray = Pose.FromDegrees(1, 0.3, degrees);
        Assert.That(Course.CastRay(ray, 5), Is.EqualTo(metres).Within(1e-6));
        Assert.That(Course.ToGrid(0.01).CastRay(ray, 5), Is.EqualTo(metres).Within(0.011));
        Assert.That(Course.CastRay(ray, metres - 0.01), Is.EqualTo(double.PositiveInfinity));
    }

    [Test]
    public void CastRay_Cylinder_MeetsItsSurface() =>
        Assert.That(new WallMap([], [new Landmark(1, new Point(2, 0.3), 0.5)]).CastRay(default, 5), Is.EqualTo(1.6).Within(1e-9));

    [Test]
    public void CastRay_TurnedGridFromOutside_MeetsTheCell()
    {
        // Rows run along +y, so the third cell of the only row spans x 0..1 and y 2..3.
        var grid = new OccupancyGrid(new GridFrame(new Pose(1, 0, Math.PI / 2), 1, 3, 1), [0, 0, 1]);
        Assert.That(grid.CastRay(new Pose(0.5, -2, Math.PI / 2), 10), Is.EqualTo(4.5).Within(1e-6));
        Assert.That(grid.CastRay(new Pose(-3, 1.5, 0), 10), Is.EqualTo(double.PositiveInfinity));
    }

    [TestCase(0.5, 0.5, true)]
    [TestCase(1.2, 2.0, true)]
    [TestCase(0.4, 1.9, false)]
    [TestCase(1.9, 1.5, false)]
    [TestCase(-0.1, 0.5, false)]
    public void IsFree_Course_IsOnlyItsInside(double x, double y, bool free) =>
        Assert.That(Course.IsFree(new Point(x, y)), Is.EqualTo(free));

    [Test]
    public void IsFree_RoomWithGaps_IsOnlyItsInside()
    {
        Assert.That(BuiltInMaps.Room.IsFree(new Point(1, 1)), Is.True);
        Assert.That(BuiltInMaps.Room.IsFree(new Point(2.5, 2)), Is.False);
    }

    [Test]
    public void DistanceField_RandomGrid_EqualsBruteForce()
    {
        var random = new Random(1);
        var frame = new GridFrame(new Pose(-1, 2, 0.4), 0.05, 37, 23);
        int[] occupied = [.. Enumerable.Range(0, frame.Count).Where(_ => random.NextDouble() < 0.02)];
        var field = new DistanceField(frame, occupied.Contains);
        IEnumerable<double> expected = Enumerable.Range(0, frame.Count)
            .Select(i => occupied.Min(o => frame.CentreOf(o).DistanceTo(frame.CentreOf(i))));
        Assert.That(field.Metres, Is.EqualTo(expected).Within(1e-5));
    }

    [Test]
    public void ToWalls_DrawnCourse_GivesTheCourseBack()
    {
        WallMap walls = Course.ToGrid(0.02).ToWalls();
        Assert.That(walls.Walls, Has.Count.InRange(8, 14));
        Assert.That(walls.Walls.Max(wall => Course.Clearance((wall.From + wall.To) * 0.5)), Is.LessThan(0.02));
        Assert.That(Course.Walls.Max(wall => walls.Clearance((wall.From + wall.To) * 0.5)), Is.LessThan(0.02));
    }
}
