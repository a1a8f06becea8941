using System.CommandLine;
using System.Text.Json.Nodes;
using MindstormsNav.Labs;

namespace MindstormsNav.Cli;

internal sealed class LabListCommand() : ToolCommand("list", "List the labs.", "mnav lab list")
{
    protected override ExitCode Execute(ParseResult args, Terminal terminal, CancellationToken cancellation)
    {
        JsonArray labs = [];
        foreach (Lab lab in Lab.All)
        {
            terminal.Say($"{lab.Number}  {lab.Name,-16}{lab.Title}");
            labs.Add(new JsonObject { ["name"] = lab.Name, ["number"] = lab.Number, ["title"] = lab.Title });
        }

        terminal.Say("Start one with: mnav lab start NAME --out FOLDER");
        terminal.Result(new JsonObject { ["labs"] = labs });
        return ExitCode.Done;
    }
}
