using System.CommandLine;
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

    /// <summary>The same, for one line whose files are in a folder. A folder's name ends in a slash.</summary>
    public static Mnav RunIn(TempFolder folder, string call) => Run(
    [
        .. call.Split(' ').Select(word => word[^1] == '/' || (char.IsLetter(word[^1]) && Path.HasExtension(word)) ? folder[word] : word),
    ]);

    /// <summary>Every command of the tool, with the words that call it.</summary>
    public static IEnumerable<(Command Command, string[] Words)> Commands() => Below(Tool.Build(), []);

    /// <summary>Starts the tool as a process of its own, with all three streams redirected.</summary>
    public static Process Start(params string[] args) => Process.Start(
        new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    /// <summary>Asks a process to end, and waits. A background job's children ignore SIGINT, and Ctrl-C takes the same path.</summary>
    public static Mnav Interrupt(Process tool)
    {
        Task<string> output = tool.StandardOutput.ReadToEndAsync(), error = tool.StandardError.ReadToEndAsync();
        Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]).WaitForExit();
        if (!tool.WaitForExit(60_000))
        {
            tool.Kill(entireProcessTree: true);
            Assert.Fail("The tool ignored the signal.");
        }

        return new Mnav(tool.ExitCode, output.Result, error.Result);
    }

    private static IEnumerable<(Command Command, string[] Words)> Below(Command command, string[] words) =>
        command.Subcommands.SelectMany(inner => Below(inner, [.. words, inner.Name])).Prepend((command, words));
}
