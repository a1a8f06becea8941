using System.Collections.Concurrent;
using System.CommandLine;
using MindstormsNav.Navigation;

namespace MindstormsNav.Cli;

internal sealed class TeleopCommand()
    : RunCommand(
        "teleop", $"Drive by keyboard, localizing and logging on the way. {TeleopDriver.Keys}", "mnav run teleop --brick usb --log run.csv")
{
    protected override double? DefaultTimeout => null;

    protected override RobotOptions Adjust(ParseResult args, RobotOptions options) => options with { RealTime = true };

    protected override IBehaviour CreateBehaviour(ParseResult args, RobotOptions options, Terminal terminal)
    {
        terminal.Say(TeleopDriver.Keys);

        // Piped keys arrive all at once, so they are taken at the pace of a person typing.
        return Console.IsInputRedirected
            ? new TeleopDriver(PipedKeys(Console.In), options.Robot.Control, keyInterval: 0.25)
            : new TeleopDriver(PressedKey, options.Robot.Control, keyInterval: 0);
    }

    private static char? PressedKey()
    {
        // A held key repeats faster than a slow link cycles. Only the latest counts, unless a stop came before it.
        char? latest = null;
        while (Console.KeyAvailable)
        {
            ConsoleKeyInfo key = Console.ReadKey(intercept: true);
            latest = latest is ' ' or 'q' ? latest : key.Key switch
            {
                ConsoleKey.UpArrow => 'w',
                ConsoleKey.DownArrow => 's',
                ConsoleKey.LeftArrow => 'a',
                ConsoleKey.RightArrow => 'd',
                ConsoleKey.Escape => 'q',
                _ => char.ToLowerInvariant(key.KeyChar),
            };
        }

        return latest;
    }

    /// <summary>Reading a pipe blocks, and the cycle must not. Its end quits.</summary>
    private static Func<char?> PipedKeys(TextReader input)
    {
        var keys = new ConcurrentQueue<char>();
        new Thread(Read) { IsBackground = true }.Start();
        return () => keys.TryDequeue(out char key) ? key : null;

        void Read()
        {
            for (int key = input.Read(); key >= 0; key = input.Read())
            {
                keys.Enqueue(char.ToLowerInvariant((char)key));
            }

            keys.Enqueue('q');
        }
    }
}
