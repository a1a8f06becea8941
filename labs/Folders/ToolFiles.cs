using System.Text.Json.Nodes;
using MindstormsNav.Core;

namespace MindstormsNav.Labs;

/// <summary>The files of the running tool, which a lab takes along in place of NuGet packages.</summary>
internal static class ToolFiles
{
    public const string Manifest = "mnav.deps.json";

    /// <summary>Their paths from the tool's folder. The tool's manifest names them, so nothing else that lies there is taken.</summary>
    public static IReadOnlyList<string> List()
    {
        string manifest = FullPath(Manifest);
        if (!File.Exists(manifest) || File.Exists(FullPath("System.Private.CoreLib.dll")))
        {
            throw new InputException("This mnav is the stand-alone build, which has no library that a lab could be compiled against. "
                + "Install the .NET SDK from https://dotnet.microsoft.com/download, and use the dotnet tool MindstormsNav.Tool for labs.");
        }

        JsonNode root = JsonNode.Parse(File.ReadAllText(manifest))!;
        JsonObject libraries = root["targets"]![(string)root["runtimeTarget"]!["name"]!]!.AsObject();
        string[] common = [.. Assets("runtime").Concat(Assets("native")).Select(asset => Path.GetFileName(asset))];
        IEnumerable<string> documentation = common.Select(file => Path.ChangeExtension(file, "xml"));
        return
        [
            Manifest,
            .. common.Concat(documentation).Concat(Assets("runtimeTargets")).Distinct().Where(file => File.Exists(FullPath(file))),
        ];

        IEnumerable<string> Assets(string kind) =>
            libraries.SelectMany(library => library.Value![kind]?.AsObject() ?? []).Select(asset => asset.Key);
    }

    public static string FullPath(string file) => Path.Combine(AppContext.BaseDirectory, file);
}
