using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Dashboard;
using MindstormsNav.Files;
using MindstormsNav.Labs;

namespace MindstormsNav.Cli;

/// <summary>What both kinds of lab task share: their settings on the way in, and their conclusion on the way out.</summary>
internal sealed class TaskOptions
{
    private readonly Dictionary<string, Option<string>> settings = [];
    private readonly OutputOption figure =
        new("--figure", "FILE.svg", OutputKind.Picture, "Where the lab's picture goes. [default: run.svg]") { Otherwise = () => "run.svg" };

    public TaskOptions(Command command, LabTask task)
    {
        foreach ((string name, string? otherwise, string description) in task.Settings)
        {
            command.Options.Add(settings[name] = new Option<string>(name)
            {
                Description = description,
                Required = otherwise is null,
                DefaultValueFactory = otherwise is null ? null : _ => otherwise,
            });
        }

        command.Options.Add(figure);
    }

    public Choices Read(ParseResult args) => new(name => args.GetRequiredValue(settings[name]));

    public void Tell(Conclusion conclusion, ParseResult args, Terminal terminal, JsonObject json)
    {
        foreach (string line in conclusion.Lines)
        {
            terminal.Say(line);
        }

        json["findings"] = new JsonArray([.. conclusion.Lines.Select(line => JsonValue.Create(line))]);
        string[] pictures = [.. new[] { conclusion.Picture }.OfType<string>(), .. Notebook.Current!.Pictures];
        if (pictures.Length > 0 && figure.In(args, terminal)!.SaveText(PictureStack.Of(pictures)) is string path)
        {
            terminal.Say($"Picture: {json["figure"] = path}");
        }
    }
}
