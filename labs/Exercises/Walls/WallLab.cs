using MindstormsNav.Dashboard;
using MindstormsNav.Simulation;

namespace MindstormsNav.Labs;

internal sealed class WallLab() : Lab<IWallLab>("wall-following", "Wall following: P against PD, and what delay does")
{
    protected override IReadOnlyList<LabTask> ListTasks(IWallLab answer) =>
    [
        new RobotTask("follow", "Follow a straight wall on the left, 30 cm from the sensor.", choices => new WallRun(answer)
        {
            Damped = choices.Either("--controller", "pd", "p"),
            Delay = choices.Seconds("--delay", 0, 5),
            Duration = choices.Seconds("--duration", 1, 600),
        })
        {
            Settings =
            [
                new("--controller", "pd", "pd, or p to hide the error's change from your controller."),
                new("--delay", "0", "Seconds by which to hold the readings back."),
                new("--duration", "20", "Seconds to drive, at 15 cm/s."),
            ],
        },
    ];

    protected override Exam SetExam(IWallLab answer, int seed)
    {
        Chart chart = WallRun.NewChart("Lab 4: following a wall");
        return new Exam(
            () => chart.ToSvg(720, 440),
            new("Steer turns towards a wall that is too far", () => Outcome.All(
                Turns("5 cm too far", answer.Steer(0.05, 0.05, 0.2), 1, "A positive error needs a positive turn rate, towards the wall."),
                Turns(
                    "5 cm too near",
                    answer.Steer(-0.05, -0.05, 0.2),
                    -1,
                    "A negative error needs a negative turn rate, away from the wall."),
                Outcome.Near("With no error the turn rate", answer.Steer(0, 0, 0.2), 0, 1e-9, "On the line, drive straight."))),
            new("Steer damps the approach", () => Outcome.All(
                Turns("Crossing the line towards the wall", answer.Steer(0, 0.004, 0.2), -1,
                    "P alone swings for ever. Add a term for the error's rate of change, (error - previousError) / elapsed."),
                Outcome.Near(
                    "For the same rate of change over twice the time, the turn rate",
                    answer.Steer(0, 0.008, 0.4),
                    answer.Steer(0, 0.004, 0.2),
                    1e-9,
                    "Divide the change by the elapsed time, or the damping will depend on the link."))),
            new("The robot settles over USB", () => Settles("USB", LinkKind.Usb, 0, Palette.Green)),
            new("The robot settles over Bluetooth", () =>
            {
                Follow(new WallRun(answer) { Damped = false }, LinkKind.Bluetooth, "Your P term alone", Palette.Grey);
                return Settles("Bluetooth", LinkKind.Bluetooth, 0, Palette.Blue);
            }),
            new("The robot settles with 0.2 s more delay", () => Settles("Bluetooth + 0.2 s", LinkKind.Bluetooth, 0.2, Palette.Vermilion)));

        Outcome Settles(string label, LinkKind link, double delay, string colour)
        {
            const string hint = "See the picture. Slow swings need more Kd or less Kp, quick ones less Kd, and a slow creep more Kp.";
            var run = new WallRun(answer) { Delay = delay };
            RunResult result = Follow(run, link, label, colour);
            return result.Reached
                ? Outcome.Within("Late in the run the error is", run.LateError, 0.03, hint)
                : new Outcome(false, result.Reason!, hint);
        }

        RunResult Follow(WallRun run, LinkKind link, string label, string colour)
        {
            RunResult result = run.Simulate(new RobotOptions { Seed = seed, Link = link });
            run.Draw(chart, label, colour, dashed: !run.Damped);
            return result;
        }
    }

    private static Outcome Turns(string when, double turnRate, int sign, string hint) =>
        new(sign * turnRate > 0, $"{when}, the turn rate is {turnRate:G3} rad/s.", hint);
}
