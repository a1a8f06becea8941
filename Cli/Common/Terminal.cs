using System.Text.Json;
using System.Text.Json.Nodes;
using MindstormsNav.Calibration;
using MindstormsNav.Core;

namespace MindstormsNav.Cli;

/// <summary>Where a command's words go. With <c>--json</c>, standard output gets one object and nothing else.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool json)
{
    private static readonly TimeSpan StatusInterval = TimeSpan.FromMilliseconds(100);
    private readonly Lock gate = new();
    private long statusShownAt;
    private int statusLength;
    private bool simulated, answered;

    /// <summary>Whether a person is watching, so that a status line is of use.</summary>
    public bool IsInteractive { get; } = error is StandardStream { IsWatched: true };

    /// <summary>Whether the status line is due again. Asking first saves building a line that nobody sees.</summary>
    public bool WantsStatus => IsInteractive && TimeProvider.System.GetElapsedTime(statusShownAt) >= StatusInterval;

    public static JsonObject ToJson(Point point) => new() { ["x"] = point.X, ["y"] = point.Y };

    public static JsonObject ToJson(Pose pose) => new() { ["x"] = pose.X, ["y"] = pose.Y, ["theta"] = pose.Theta };

    /// <summary>Prints a line for people.</summary>
    public void Say(string line) => Write(json ? error : output, line);

    /// <summary>Prints a line that is no part of the result, on standard error.</summary>
    public void Note(string line) => Write(error, line);

    public void Warn(string message) => Write(error, $"warning: {message}");

    /// <summary>Says that the robot is simulated, now and in the result.</summary>
    public void AnnounceSimulation()
    {
        simulated = true;
        Say(Provenance.Announcement);
    }

    /// <summary>Shows progress on one line, which the next status or message replaces.</summary>
    public void Status(string line)
    {
        if (!WantsStatus)
        {
            return;
        }

        lock (gate)
        {
            line = line[..Math.Min(line.Length, Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79)];
            error.Write($"\r{line.PadRight(statusLength)}");
            statusLength = line.Length;
            statusShownAt = TimeProvider.System.GetTimestamp();
        }
    }

    /// <summary>Prints the command's result for programs, if <c>--json</c> was given.</summary>
    public void Result(JsonObject result)
    {
        lock (gate)
        {
            answered = true;
        }

        if (simulated)
        {
            result["simulated"] = true;
        }

        if (json)
        {
            Write(output, result.ToJsonString(new JsonSerializerOptions
            {
                NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals,
                TypeInfoResolver = new System.Text.Json.Serialization.Metadata.DefaultJsonTypeInfoResolver(),
            }));
        }
    }

    /// <summary>Prints an error. With <c>--json</c>, it joins whatever was found before it.</summary>
    public int Fail(ExitCode code, string message, JsonObject? found = null)
    {
        Write(error, $"error: {message}");
        found ??= [];
        found["error"] = message;
        found["exit_code"] = (int)code;
        Result(found);
        return (int)code;
    }

    /// <summary>Prints an error and ends the process, unless the result is out. No other thread can print after it.</summary>
    public void ExitUnlessAnswered(ExitCode code, string message)
    {
        lock (gate)
        {
            if (!answered)
            {
                try
                {
                    Fail(code, message);
                }
                finally
                {
                    Environment.Exit((int)code);
                }
            }
        }
    }

    private void Write(TextWriter writer, string line)
    {
        lock (gate)
        {
            if (statusLength > 0)
            {
                error.Write($"\r{new string(' ', statusLength)}\r");
                statusLength = 0;
            }

            writer.WriteLine(line);
            writer.Flush();
        }
    }
}
