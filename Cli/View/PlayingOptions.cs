using System.CommandLine;
using MindstormsNav.Core;
using MindstormsNav.Dashboard;

namespace MindstormsNav.Cli;

/// <summary>The options of the commands that show a log, for one that does not carry its robot, map and start.</summary>
internal sealed class PlayingOptions
{
    private readonly Option<string?> robot = CommonOptions.Robot("the log's own, or robot.yaml beside it");
    private readonly Option<string?> map = CommonOptions.Map("the log's own, or map.yaml beside it");
    private readonly Option<Pose?> start = CommonOptions.Pose("--start", "The pose at the first row. [default: the log's own]");
    private readonly Option<bool> global = new("--global") { Description = "Start from anywhere on the map." };
    private readonly Option<int?> seed = CommonOptions.Seed("the log's own, or 1");

    public PlayingOptions(Command command) => Array.ForEach<Option>([robot, map, start, global, seed], command.Options.Add);

    /// <summary>The files that the options name, which no output may replace.</summary>
    public string[] Inputs(ParseResult args) => [.. new[] { robot, map }.Select(args.GetValue).OfType<string>()];

    public string? MapName(ParseResult args) => args.GetValue(map);

    /// <summary>Plays a log. The filter is run if particles are wanted, or if the user asks for another start or seed.</summary>
    public PlayedLog Play(string path, string name, int particles, ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        HashSet<string> warned = [];
        var log = new OpenedLog(path, args.GetValue(robot), args.GetValue(map), WarnOnce);
        var options = new PlayOptions { Start = args.GetValue(start), Global = args.GetValue(global), Seed = args.GetValue(seed) };
        if (options.Global && (options.Start is not null || log.Map is null))
        {
            throw new InputException("--global needs a map, and does not go with --start.");
        }

        Places.Check("--start", options.Start?.Position, log.Map);
        bool replay = particles > 0 || options != new PlayOptions();
        return new PlayedLog(name, log, options with { Particles = particles, Replay = replay }, Show);

        void WarnOnce(string warning)
        {
            if (warned.Add(warning))
            {
                terminal.Warn(warning);
            }
        }

        void Show(long row)
        {
            cancellation.ThrowIfCancellationRequested();
            if (terminal.WantsStatus)
            {
                terminal.Status($"{name}: row {row}");
            }
        }
    }
}
