using System.Text;
using MindstormsNav.Core;
using MindstormsNav.Maps;

namespace MindstormsNav.Tests.Maps;

internal sealed class RosMapTests
{
    /// <summary>Three by two: black, white and grey 205, above white, transparent and dark green.</summary>
    public static readonly byte[] Png = Convert.FromBase64String(
        "iVBORw0KGgoAAAANSUhEUgAAAAMAAAACCAYAAACddGYaAAAAIElEQVR4nGNgYGD4/+/fv/9nz579z/AfCIACDHI2DP8Bw90NtB12APsAAAAASUVORK5CYII=");

    private static readonly byte[] Binary = [.. "P5\n# CREATOR: map_saver 0.050 m/pix\n3 2\n255\n"u8, 0, 254, 205, 255, 128, 30];

    private static IEnumerable<byte[]> Images =>
    [
        Binary,
        Png,
        "P2 3 # wide\r\n2 100\r\n0 100 80\r\n100 50 12"u8.ToArray(),
        [.. "P5 3 2 65535\n"u8, 0, 0, 254, 254, 205, 205, 255, 255, 128, 0, 30, 0],
    ];

    [TestCaseSource(nameof(Images))]
    public void Load_AnyImage_HasItsBottomRowFirst(byte[] image) =>
        Assert.That(Load(image, "free_thresh: 0.196").Cells.ToArray(), Is.EqualTo(new[] { 0, 0.5, 1, 1, 0, 0.5 }));

    [TestCase("negate: 1", new[] { 1, 0.5, 0, 0, 1, 1 })]
    [TestCase("mode: raw", new[] { 0.5, 0.5, 0.3, 0, 0.5, 0.5 })]
    [TestCase("mode: scale\nfree_thresh: 0.1\noccupied_thresh: 0.9", new[] { 0, 0.4975, 0.9779, 1, 0, 0.1201 })]
    public void Load_Modes_FollowMapServer(string keys, double[] cells) =>
        Assert.That(Load(Binary, keys, _ => { }).Cells.ToArray(), Is.EqualTo(cells).Within(1e-4));

    [Test]
    public void Load_OriginWithYaw_TurnsTheGridAboutItsCorner()
    {
        OccupancyGrid grid = Load(Binary, "origin: [1, 2, 1.5707963267948966]");
        Assert.That(grid.Frame.CentreOf(2).DistanceTo(new Point(0.975, 2.125)), Is.LessThan(1e-9));
    }

    [TestCase("free_thresh: 0.25", "unknown cells")]
    [TestCase("negat: 1", "Did you mean 'negate'")]
    [TestCase("origin: [0, 0, 90]", "degrees")]
    public void Load_Suspicious_Warns(string keys, string message)
    {
        List<string> warnings = [];
        Load(Binary, keys, warnings.Add);
        Assert.That(warnings, Has.One.Contains(message));
    }

    [TestCase("P5 100000 100000 255\n", "", "limit")]
    [TestCase("P5 8000 8000 255\nabc", "", "cut off")]
    [TestCase("GIF89a", "", "not a PGM or PNG")]
    [TestCase("P2 1 1 255 0", "free_thresh: 0.9", "below 'occupied_thresh'")]
    [TestCase("P2 1 1 255 0", "mode: trinery", "Did you mean 'trinary'")]
    public void Load_Faulty_NamesTheCause(string image, string keys, string message) =>
        Assert.That(() => Load(Encoding.ASCII.GetBytes(image), keys), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Save_RandomGrid_LoadsTheSame([Range(1, 3)] int seed)
    {
        using var folder = new TempFolder();
        var random = new Random(seed);
        var frame = new GridFrame(new Pose(-random.NextDouble(), 1e-7, random.NextDouble()), 0.05, random.Next(1, 30), random.Next(1, 30));
        var grid = new OccupancyGrid(frame, random.GetItems([0, 0.5f, 1], frame.Count), [new Landmark(4, new Point(1, 2))]);

        MapFile.Save(grid, folder["Anne's #1 room.yaml"]);
        var loaded = (OccupancyGrid)MapFile.Load(folder["Anne's #1 room.yaml"], Assert.Fail);

        Assert.That(loaded.Frame, Is.EqualTo(frame));
        Assert.That(loaded.Cells.ToArray(), Is.EqualTo(grid.Cells.ToArray()));
        Assert.That(loaded.Landmarks, Is.EqualTo(grid.Landmarks));
    }

    private static OccupancyGrid Load(byte[] image, string keys, Action<string>? warn = null)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["image"], image);
        return (OccupancyGrid)MapFile.Load(
            folder.Write("map.yaml", $"image: C:\\maps\\image\nresolution: 0.05\n{keys}"), warn ?? Assert.Fail);
    }
}
