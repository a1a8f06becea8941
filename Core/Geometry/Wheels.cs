namespace MindstormsNav.Core;

/// <summary>One number for each wheel, such as encoder counts or counts a second. Positive is forward.</summary>
public readonly record struct Wheels(double Left, double Right)
{
    /// <summary>The change from the second pair to the first.</summary>
    public static Wheels operator -(Wheels a, Wheels b) => new(a.Left - b.Left, a.Right - b.Right);

    /// <summary>Slows both wheels alike until neither exceeds a limit, so that the curve they drive stays the same.</summary>
    public Wheels LimitedTo(double limit)
    {
        double fastest = Math.Max(Math.Abs(Left), Math.Abs(Right));
        return fastest <= limit ? this : new Wheels(Left * limit / fastest, Right * limit / fastest);
    }
}
