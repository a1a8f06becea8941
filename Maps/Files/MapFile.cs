using MindstormsNav.Core;
using MindstormsNav.Input;

namespace MindstormsNav.Maps;

/// <summary>Reads and writes maps: walls in YAML, ROS map_server grids, and leJOS line maps in SVG.</summary>
public static class MapFile
{
    /// <summary>Loads a map from a file, or a built-in one by its name: <c>course</c>, <c>room</c> or <c>tiles</c>.</summary>
    /// <param name="pathOrName">The file or the name. The unit of an SVG file's numbers may follow, as in <c>room.svg:mm</c>.</param>
    /// <param name="warn">Hears of whatever can be read but looks wrong.</param>
    /// <exception cref="InputException">There is no such map, or it cannot be used.</exception>
    public static Map Load(string pathOrName, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(pathOrName);
        if (WithUnit(pathOrName) is (string svg, Unit unit))
        {
            return LineMapSvg.Read(LineReader.ReadText(svg).TrimEnd(), svg, unit, warn);
        }

        if (!InputFile.IsFile(pathOrName, "map", BuiltInMaps.ByName.Keys))
        {
            return BuiltInMaps.ByName[pathOrName];
        }

        if (UserFolder.HasExtension(pathOrName, ".pgm", ".png"))
        {
            throw new InputException(pathOrName, null, "An image alone has no scale. Give the YAML file that names it under 'image'.");
        }

        string text = LineReader.ReadText(pathOrName).TrimEnd();
        if (text.AsSpan().TrimStart().StartsWith('<'))
        {
            return LineMapSvg.Read(text, pathOrName, unit: null, warn);
        }

        YamlValue root = YamlReader.Parse(text, pathOrName);
        return root["image"] is null ? WallMapYaml.Read(root, warn) : RosMap.Read(root, warn);
    }

    /// <summary>Saves walls as YAML, or a grid as a ROS map: the YAML file and a PGM image of the same name beside it.</summary>
    /// <exception cref="InputException">The file cannot be written. Any older file is left whole.</exception>
    public static void Save(Map map, string path)
    {
        ArgumentNullException.ThrowIfNull(map);
        ArgumentNullException.ThrowIfNull(path);
        if (map is OccupancyGrid grid)
        {
            SafeFile.Write(RosMap.Files(grid, path));
        }
        else
        {
            SafeFile.WriteText(path, WallMapYaml.ToText(map.ToWalls()));
        }
    }

    /// <summary>The file and the unit in a name such as <c>room.svg:mm</c>; null for any other name.</summary>
    internal static (string Path, Unit Unit)? WithUnit(string name) =>
        name.LastIndexOf(".svg:", StringComparison.OrdinalIgnoreCase) + ".svg".Length is int end and >= 4
        && Unit.Find(name[(end + 1)..]) is { Dimension: Dimension.Length } unit
            ? (name[..end], unit)
            : null;

    /// <summary>The image that a file names if it is a ROS map; null for any other file.</summary>
    internal static string? ImageOf(string path)
    {
        try
        {
            return SafeFile.HasContent(path)
                && LineReader.ReadText(path) is string text && text.Contains("image", StringComparison.OrdinalIgnoreCase)
                && YamlReader.Parse(text, path)["image"] is YamlValue image
                    ? RosMap.FindImage(image)
                    : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
