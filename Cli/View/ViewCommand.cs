using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Input;
using MindstormsNav.Maps;

namespace MindstormsNav.Cli;

internal sealed class ViewCommand : ToolCommand
{
    private readonly Argument<string?> log = new("LOG") { Arity = ArgumentArity.ZeroOrOne, Description = "A run log; none to draw a map." };
    private readonly OutputOption output =
        new("--out", "MAP.yaml", OutputKind.EditedWalls, "The map file that the editor opens and saves. [default: a new map.yaml]");

    private readonly LogOptions playing;
    private readonly PageOptions serving;

    public ViewCommand()
        : base("view", "Scrub through a run log in the browser. With no log, draw a map.", "mnav view run.csv")
    {
        Arguments.Add(log);
        Options.Add(output);
        playing = new LogOptions(this);
        serving = new PageOptions(this);
    }

    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        if (args.GetValue(log) is not null && args.GetValue(output) is not null)
        {
            throw new InputException("--out is where the map editor saves. To write a page of a log, use 'mnav report LOG --out FILE'.");
        }

        IPage page = args.GetValue(log) is string path
            ? new LogPage(
                Reporter.Play(path, Path.GetFileName(path), playing.ToPlay([path], args, terminal), LogPage.Particles, cancellation))
            : Editor(playing.MapName(args), output.At(args.GetValue(output) ?? UnusedName(), args, terminal), terminal);
        using var live = new LivePage(serving.Read(args, terminal), patience: TimeSpan.FromMinutes(1));
        live.Show(page);
        terminal.Result(new JsonObject { ["url"] = live.Address });
        live.WaitForAudience(cancellation);
        return ExitCode.Done;
    }

    private static string UnusedName() =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? "map.yaml" : $"map-{n}.yaml").First(name => !Path.Exists(name));

    /// <summary>A map that exists is replaced only by an edit of itself, or else with <c>--overwrite</c>.</summary>
    private static EditorPage Editor(string? source, Output output, Terminal terminal)
    {
        string target = output.Path;
        bool exists = File.Exists(target) && OutputKind.EditedWalls.Resembles(target);
        if (exists && !output.Overwrite && source is not null && !SafeFile.AreSame(source, target))
        {
            throw new InputException(
                target, null, "This file already exists. Leave --map out to edit it, choose another name, or add --overwrite.");
        }

        Map? map = (source ?? (exists ? target : null)) is string name ? MapFile.Load(name, terminal.Warn) : null;
        terminal.Note($"The editor saves to {Path.GetFullPath(target)}");
        return new EditorPage(map?.ToWalls(), output, terminal.Note);
    }
}
