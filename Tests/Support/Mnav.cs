using System.Diagnostics;
using System.Text.Json.Nodes;
using MindstormsNav.Cli;

namespace MindstormsNav.Tests;

/// <summary>One finished call of the tool.</summary>
internal sealed record Mnav(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Runs the tool in this process.</summary>
    public static Mnav Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int code = Tool.Run(args, output, error);
        return new Mnav(code, output.ToString(), error.ToString());
    }

    /// <summary>Starts the tool as a process of its own, with all three streams redirected.</summary>
    public static Process Start(params string[] args) => Process.Start(
        new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
}
