using MindstormsNav.Core;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Files;

/// <summary>Checks all of a job's outputs before any work, so that a mistyped name costs no file, and no result either.</summary>
internal static class OutputGuard
{
    /// <param name="outputs">What the job will write. Nulls are skipped.</param>
    /// <param name="inputs">What it reads. Names that are no file, such as a built-in map's, do no harm.</param>
    /// <exception cref="InputException">An output cannot be written, or would replace a file that must be kept.</exception>
    public static void Check(IEnumerable<Output?> outputs, IEnumerable<string?> inputs)
    {
        Output[] files =
        [
            .. outputs.OfType<Output>().Where(output => output.Kind == OutputKind.Folder || !SafeFile.IsDevice(output.Path))
                .Select(output => output.Kind == OutputKind.Folder && output.Path == "" ? output with { Path = "." } : output),
        ];
        foreach ((int index, Output output) in files.Index())
        {
            SafeFile.CheckWritable(output.Path, isFolder: output.Kind == OutputKind.Folder);
            if (files.Take(index).FirstOrDefault(other => Collides(output, other) || Collides(other, output)) is Output twin)
            {
                throw new InputException(output.Path, null, twin.Option == output.Option
                    ? $"Two files of {output.Option} would have the same name. Give it a name that ends in .yaml."
                    : $"{twin.Option} and {output.Option} would write files of the same name. Give each its own.");
            }
        }

        foreach (Output output in files.Where(output => File.Exists(output.Path)))
        {
            // A job that makes a log's map or robot file does not read the one beside the log.
            bool besideCounts = output.Kind != OutputKind.Grid && output.Kind != OutputKind.GridImage
                && output.Kind != OutputKind.FoundWalls && output.Kind != OutputKind.Editable;
            IEnumerable<string> read = inputs.SelectMany(input => WithReferences(input, besideCounts));
            bool sameKind = output.Kind.Resembles(output.Path);
            if (!(sameKind && output.Kind.UpdatesInput) && read.Any(input => SafeFile.AreSame(input, output.Path)))
            {
                throw new InputException(output.Path, null, "This file is also an input, or one that an input refers to, "
                    + $"so not even --overwrite replaces it. Give {output.Option} another name.");
            }

            if (!sameKind && !output.Overwrite && SafeFile.HasContent(output.Path))
            {
                throw output.Refusal();
            }
        }
    }

    private static bool Collides(Output file, Output other) => file.Kind != OutputKind.Folder
        && (SafeFile.AreSame(file.Path, other.Path) || SafeFile.AreSame(file.Path, Path.GetDirectoryName(Path.GetFullPath(other.Path))!));

    /// <summary>A file, the robot and map that belong to it if it is a log, and the image of any of these that is a grid map.</summary>
    private static IEnumerable<string> WithReferences(string? input, bool besideCounts)
    {
        string?[] names = input is not null && SafeFile.HasContent(input) ? [input, .. OfLog(input, besideCounts)] : [input];
        string[] named = [.. names.OfType<string>().Select(name => MapFile.WithUnit(name)?.Path ?? name).Where(File.Exists)];
        return named.Concat(named.Select(MapFile.ImageOf).OfType<string>());
    }

    private static string?[] OfLog(string path, bool besideCounts)
    {
        try
        {
            RunLogHeader header = RunLog.ReadHeader(path);
            return
            [
                header.RobotName,
                header.MapName,
                header.Robot is null && besideCounts ? Beside("robot.yaml") : null,
                header.MapName is string map && !File.Exists(map) ? Beside(Path.GetFileName(map)) : null,
                header is { Map: null, MapName: null } && besideCounts ? Beside("map.yaml") : null,
            ];
        }
        catch (InputException)
        {
            // Whatever is wrong with an input is said by the job that reads it.
            return [];
        }

        string? Beside(string name) => UserFolder.HasExtension(path, ".yaml", ".yml", ".svg")
            ? null
            : UserFolder.Find(Path.Combine(Path.GetDirectoryName(path) ?? "", name));
    }
}
