using System.CommandLine;
using MindstormsNav.Files;
using MindstormsNav.Input;

namespace MindstormsNav.Cli;

/// <summary>
/// An option that names something to write. Declaring one is enough: its command gets <c>--overwrite</c>, and the
/// <see cref="OutputGuard"/> checks it, with all the command's other outputs and inputs, before the command starts.
/// </summary>
internal sealed class OutputOption : Option<string?>
{
    private readonly OutputKind kind;

    public OutputOption(string name, string example, OutputKind kind, string description)
        : base(name)
    {
        this.kind = kind;
        HelpName = example;
        Description = description;
    }

    /// <summary>Gives the path when the option is left out; null if nothing is written then.</summary>
    public Func<string?> Otherwise { get; init; } = () => null;

    /// <summary>The further files that go with a path: a map's image, or those in a folder.</summary>
    public Func<string, (string Path, OutputKind Kind)[]> Companions { get; init; } = _ => [];

    /// <summary>False if the command never replaces anything, so that <c>--overwrite</c> would have no meaning.</summary>
    public bool MayOverwrite { get; init; } = true;

    public static OutputOption Picture(string description) => new("--picture", "FILE.svg", OutputKind.Picture, description);

    public string? PathIn(ParseResult args) => args.GetValue(this) ?? Otherwise();

    /// <summary>What the command is to write; null if nothing.</summary>
    public Output? In(ParseResult args, Terminal terminal) => PathIn(args) is string path ? At(path, args, terminal) : null;

    /// <summary>The same, at a path that the command has worked out.</summary>
    public Output At(string path, ParseResult args, Terminal terminal) =>
        new(args.GetResult(this)?.IdentifierToken?.Value ?? Name, path, kind, ToolCommand.Overwrites(args), terminal.Warn);

    /// <summary>What the command is to write, with its companions.</summary>
    public IEnumerable<Output> Outputs(ParseResult args, Terminal terminal) => In(args, terminal) is Output output
        ? [output, .. Companions(output.Path).Select(file => output with { Path = file.Path, Kind = file.Kind })]
        : [];

    /// <summary>Warns of a picture whose name promises a format that it will not have.</summary>
    public void WarnOfEnding(ParseResult args, Terminal terminal)
    {
        if (kind == OutputKind.Picture && args.GetValue(this) is string path
            && UserFolder.HasExtension(path, ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".pdf"))
        {
            terminal.Warn($"{path}: Pictures are SVG, whatever their name. End the name in .svg, so that a browser can open it.");
        }
    }
}
