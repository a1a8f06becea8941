using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Maps;

/// <summary>The maps of ROS's map_server: a YAML file that gives an image its scale and its meaning.</summary>
internal static class RosMap
{
    // The shades that ROS's map_saver writes.
    private const byte Occupied = 0, Unknown = 205, Free = 254;

    /// <summary>The share of occupied cells above which a map seems inverted, and that for one with free corners. Chosen.</summary>
    private const double MostOccupied = 0.8, MostInsideFreeRim = 0.5;

    /// <summary>A map of fewer cells is not judged so. Chosen.</summary>
    private const int LeastJudged = 25;

    private static readonly string[] Keys =
        ["image", "resolution", "origin", "negate", "mode", "occupied_thresh", "free_thresh", "landmarks", "format"];

    public static OccupancyGrid Read(YamlValue root, Action<string>? warn)
    {
        root.RequireFormatOne();

        // Other tools add keys of their own, so an unknown one is no error.
        foreach (YamlValue entry in root.Entries.Where(entry => !Keys.Contains(entry.Key)))
        {
            warn?.Invoke(entry.Remark($"is not a key of ROS maps, and is ignored. {Spelling.Suggest(entry.Key, Keys)}"));
        }

        YamlValue resolution = root.Require("resolution");
        double cellSize = resolution.Number(Dimension.Length);
        if (cellSize is < 1e-4 or >= 5)
        {
            throw resolution.Fault($"is {resolution.Text}, but must be the metres across one cell, such as 0.05.");
        }

        Pose origin = ReadOrigin(root["origin"], warn);
        float[] chances = Chances(root);
        GreyImage image = GreyImage.Load(FindImage(root.Require("image")));
        if (chances[Unknown] < OccupancyGrid.FreeBelow && image.Pixels.Contains(Unknown))
        {
            warn?.Invoke(
                $"{root.File}: The grey that marks unknown cells (205) loads as free floor. Set 'free_thresh: 0.196' to keep it unknown.");
        }

        // An image's first row is the top, and a grid's is the bottom.
        var cells = new float[image.Pixels.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            int pixel = (image.Height - 1 - i / image.Width) * image.Width + i % image.Width;
            cells[i] = image.Transparent?[pixel] == true ? OccupancyGrid.Unknown : chances[image.Pixels[pixel]];
        }

        WarnIfInverted(cells, root.File, warn);
        var frame = new GridFrame(origin, cellSize, image.Width, image.Height);
        var grid = new OccupancyGrid(frame, cells, LandmarkYaml.Read(root["landmarks"], Unit.Metre));
        MapLimits.CheckExtent(grid, root.File, warn);
        return grid;
    }

    /// <summary>The YAML file and its image, each with what writes its bytes.</summary>
    public static (string Path, Action<Stream> Write)[] Files(OccupancyGrid grid, string path)
    {
        (Pose origin, double cellSize, int width, int height) = grid.Frame;
        string imagePath = Path.ChangeExtension(path, ".pgm");
        if (string.Equals(imagePath, path, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                path, null, "A grid is saved as a YAML file with its image beside it. Give a name that ends in .yaml.");
        }

        var pixels = new byte[grid.Cells.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            float chance = grid.Cells[(height - 1 - i / width) * width + i % width];
            pixels[i] = chance > OccupancyGrid.OccupiedAbove ? Occupied : chance < OccupancyGrid.FreeBelow ? Free : Unknown;
        }

        string name = Path.GetFileName(imagePath);
        name = name.All(c => char.IsLetterOrDigit(c) || c is '.' or '_' or '-') ? name : $"'{name.Replace("'", "''")}'";
        string text = FormattableString.Invariant(
            $"image: {name}\nmode: trinary\nresolution: {cellSize}\norigin: [{origin.X}, {origin.Y}, {origin.Theta}]\n")
            + "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n" + LandmarkYaml.ToText(grid);
        return
        [
            (imagePath, stream => Pgm.Write(new GreyImage(width, height, pixels), stream)),
            (path, SafeFile.AsUtf8(text)),
        ];
    }

    // A map may well be black all around its rooms. But walls that have become floor leave a free rim around a full middle.
    private static void WarnIfInverted(float[] cells, string path, Action<string>? warn)
    {
        double share = cells.AsSpan().Count(1) / (double)cells.Length;
        bool freeCorners = Math.Max(cells[0], cells[^1]) < OccupancyGrid.FreeBelow;
        if (cells.Length >= LeastJudged && share > (freeCorners ? MostInsideFreeRim : MostOccupied))
        {
            warn?.Invoke($"{path}: Most of the map is occupied: {(int)(100 * share)} % of its cells. "
                + "See 'negate', which is 0 for black walls on a white floor, and 1 for white walls on a black one.");
        }
    }

    // Unlike our own files, ROS has the yaw in radians.
    private static Pose ReadOrigin(YamlValue? origin, Action<string>? warn)
    {
        if (origin is null)
        {
            return default;
        }

        Pose pose = origin.Items is [YamlValue x, YamlValue y, YamlValue yaw]
            ? new Pose(x.Number(Dimension.Length), y.Number(Dimension.Length), yaw.Number(Dimension.Angle, Unit.Radian))
            : throw origin.Fault("needs three numbers, with decimal points: [x, y, yaw].");
        if (Math.Abs(pose.Theta) > Math.Tau + 0.01)
        {
            warn?.Invoke(origin.Remark("has a yaw that looks like degrees. ROS maps have it in radians."));
        }

        return pose.Position.DistanceTo(default) <= Limits.Coordinate ? pose : throw origin.Fault("is over the limit of 10,000 km.");
    }

    /// <summary>The chance of being occupied that each of the 256 shades stands for.</summary>
    private static float[] Chances(YamlValue root)
    {
        string mode = root["mode"]?.Choice("trinary", "scale", "raw") ?? "trinary";
        bool negate = root["negate"]?.Flag() ?? false;
        double occupied = root["occupied_thresh"]?.Number() ?? 0.65, free = root["free_thresh"]?.Number() ?? 0.196;
        if (free < 0 || free > occupied || occupied > 1)
        {
            throw root.Fault("needs 'free_thresh' below 'occupied_thresh', and both between 0 and 1. The usual values are 0.196 and 0.65.");
        }

        return [.. Enumerable.Range(0, 256).Select(shade => (float)Chance(shade, (negate ? shade : 255 - shade) / 255.0))];

        double Chance(int shade, double darkness) => mode == "raw" ? (shade <= 100 ? shade / 100.0 : OccupancyGrid.Unknown)
            : darkness > occupied ? 1
            : darkness < free ? 0
            : mode == "scale" && occupied > free ? (darkness - free) / (occupied - free)
            : OccupancyGrid.Unknown;
    }

    // map_saver often records a full path on the machine that made the map, so the YAML file's own folder is tried too.
    public static string FindImage(YamlValue image)
    {
        string folder = Path.GetDirectoryName(image.File) ?? "", name = image.Text.Replace('\\', '/');
        string beside = Path.Combine(folder, Path.GetFileName(name));

        // A map that was kept under another name still gives its image's old one, which is now the newer map's.
        string? kept = KeptName.NumberIn(image.File) is int number ? KeptName.Of(beside, number) : null;
        return new[] { kept, Path.Combine(folder, name), beside }.FirstOrDefault(File.Exists)
            ?? throw image.Fault($"names {Spelling.Quote(image.Text)}, but there is no such file. Put the image beside this file.");
    }
}
