using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using MindstormsNav.Dashboard;

namespace MindstormsNav.Cli;

/// <summary>Serves a page for a command, and leads the user to it.</summary>
internal sealed class PageOptions
{
    private readonly Option<int?> port = CommonOptions.WholeNumber("--view-port", "The page's port. [default: a free one]", 0, 65535);

    public PageOptions(Command command) => command.Options.Add(port);

    /// <summary>A script started from a terminal still has it for standard error, but seldom for its input and output too.</summary>
    public static bool HasPerson(Terminal terminal) => terminal.IsInteractive && !Console.IsInputRedirected && !Console.IsOutputRedirected;

    public PageServer Serve(ParseResult args, Terminal terminal, Audience audience)
    {
        var server = new PageServer(audience, args.GetValue(port) ?? 0);
        terminal.Note($"Live page: {server.Address}");
        if (HasPerson(terminal) && HasDesktop())
        {
            try
            {
                Process.Start(new ProcessStartInfo(server.Address) { UseShellExecute = true })?.Dispose();
            }
            catch (Win32Exception)
            {
                terminal.Note("No browser could be started. Open that address yourself.");
            }
        }

        return server;
    }

    /// <summary>Without a desktop, Linux would start a text browser in the middle of our terminal.</summary>
    private static bool HasDesktop() => Environment.GetEnvironmentVariable("BROWSER") != "none" && (!OperatingSystem.IsLinux()
        || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY")));
}
