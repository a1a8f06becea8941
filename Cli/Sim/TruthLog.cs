using MindstormsNav.Core;
using MindstormsNav.Files;
using static System.FormattableString;

namespace MindstormsNav.Cli;

/// <summary>What a virtual robot really did, fifty times a second. Each row is flushed, so it can be read as it grows.</summary>
internal sealed class TruthLog : IDisposable
{
    private const double Interval = 0.02;

    private readonly Output output;
    private readonly StreamWriter writer;
    private double due;

    public TruthLog(Output output)
    {
        this.output = output;
        writer = new StreamWriter(output.Open()) { AutoFlush = true, NewLine = "\n" };
        writer.WriteLine("time,true_x,true_y,true_theta,left_speed,right_speed,collisions");
    }

    public void Write(double time, Pose pose, Wheels speeds, int collisions)
    {
        if (time >= due)
        {
            due = Interval * (Math.Floor(time / Interval) + 1);
            string place = Invariant($"{pose.X:0.0000},{pose.Y:0.0000},{pose.Theta:0.0000}");
            writer.WriteLine(Invariant($"{time:0.000},{place},{(int)speeds.Left},{(int)speeds.Right},{collisions}"));
        }
    }

    public void Dispose()
    {
        writer.Dispose();
        output.Record();
    }
}
