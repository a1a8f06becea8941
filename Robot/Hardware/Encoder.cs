namespace MindstormsNav;

/// <summary>
/// Turns a motor's counter into a position that never jumps. Replies have no checksum, and a loose cable or a restart zeroes the
/// counter, so a surprising count is believed only when the next one bears it out.
/// </summary>
internal sealed class Encoder
{
    // In degrees a second: above any LEGO motor's top speed, and the least by which a motor may stray from its orders.
    private const double TopSpeed = 1700, Leeway = 150;
    private const double OrderLifetime = 0.4;

    private int? count;
    private (int Count, double Age)? doubted;
    private Reach forwards, backwards;
    private double speed, age;

    /// <summary>Degrees since the first count.</summary>
    public double Position { get; private set; }

    /// <summary>Takes a count, and says whether it is believed.</summary>
    /// <param name="next">The brick's counter.</param>
    /// <param name="seconds">The time since the previous count.</param>
    /// <param name="ordered">The order in force meanwhile, in degrees a second.</param>
    public bool Update(int next, double seconds, double ordered)
    {
        age += seconds;
        forwards.Advance(Math.Max(ordered, speed), seconds);
        backwards.Advance(-Math.Min(ordered, speed), seconds);
        double change = (double)next - (count ?? next), slack = Leeway * Math.Min(age, OrderLifetime) + 5;
        double reach = Math.Max(forwards.Degrees, backwards.Degrees);
        if (change > forwards.Degrees + slack || -change > backwards.Degrees + slack || (age > OrderLifetime && next == 0 && change != 0))
        {
            if (doubted is not var (before, then) || Math.Abs((double)next - before) > TopSpeed * seconds + 5)
            {
                doubted = (next, age);
                return false;
            }

            // Either the wheel was turned by hand, or the counter started again from zero and only a guess can bridge the gap.
            if (Math.Abs((double)before) <= reach + slack || Math.Abs(change) > TopSpeed * age + reach)
            {
                change = Math.Round(speed * Math.Min(then, OrderLifetime)) + ((double)next - before);
            }
        }

        // The reach keeps growing while the count stands, because a frozen counter catches up all at once.
        if (change != 0)
        {
            (forwards.Degrees, backwards.Degrees) = (0, 0);
        }

        speed = age > 0 ? Math.Clamp(change / age, -TopSpeed, TopSpeed) : 0;
        (Position, count, doubted, age) = (Position + change, next, null, 0);
        return true;
    }

    /// <summary>How far the motor may have turned one way since its count last changed, to judge by its recent orders and speeds.</summary>
    private struct Reach
    {
        private double recentSpeed;

        public double Degrees { get; set; }

        public void Advance(double speed, double seconds)
        {
            recentSpeed = Math.Max(speed, recentSpeed * Math.Exp(-seconds / OrderLifetime));
            Degrees += 1.2 * recentSpeed * Math.Min(seconds, 2 * OrderLifetime);
        }
    }
}
