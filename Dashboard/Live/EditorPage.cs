using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Dashboard;

/// <summary>The map editor. It saves to the one path that it was given: the page cannot name another.</summary>
internal sealed class EditorPage(WallMap? map, Output output, Action<string> say) : IPage
{
    private readonly Lock saving = new();

    public Scene Scene => new("editor", Path.GetFileName(output.Path), MapOutline.Of(map));

    public object? Obey(string command, JsonObject arguments)
    {
        WallMap drawn = command == "save" ? Read(arguments) : throw new InputException("The editor can only save.");
        string message = $"Saved {drawn.Walls.Count} wall{(drawn.Walls.Count == 1 ? "" : "s")} to {Path.GetFullPath(output.Path)}";
        lock (saving)
        {
            output.WriteText(WallMapYaml.ToText(drawn));
            map = drawn;
            say(message);
        }

        return new { Message = message };
    }

    private static Wall ReadWall(JsonNode? wall) => wall is JsonArray { Count: 2 } ends
        ? new Wall(PageJson.Point(ends[0]), PageJson.Point(ends[1]))
        : throw new InputException("A wall needs two ends.");

    private static Landmark ReadLandmark(JsonNode? node) => node is JsonObject mark
        ? new Landmark((int)PageJson.Number(mark["id"], "id"), PageJson.Point(mark), PageJson.Number(mark["radius"], "radius"))
        : throw new InputException("A landmark needs 'id', 'x', 'y' and 'radius'.");

    private WallMap Read(JsonObject drawing)
    {
        var drawn = new WallMap(
            (drawing["walls"] as JsonArray ?? []).Select(ReadWall),
            (drawing["landmarks"] as JsonArray ?? []).Select(ReadLandmark));
        if (drawn.Walls.Count + drawn.Landmarks.Count == 0)
        {
            throw new InputException("There is nothing to save yet. Draw a wall first.");
        }

        // Whatever is saved must load again, so the map reader checks it first.
        return WallMapYaml.Read(YamlReader.Parse(WallMapYaml.ToText(drawn), output.Path), warn: null);
    }
}
