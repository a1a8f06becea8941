namespace MindstormsNav.Dashboard;

/// <summary>Okabe and Ito's colours, which stay apart under every common colour blindness.</summary>
internal static class Palette
{
    public const string Ink = "#1a1a1a", Blue = "#0072b2", Vermilion = "#d55e00", Green = "#009e73";
    public const string Orange = "#e69f00", Sky = "#56b4e9", Purple = "#cc79a7", Grey = "#8c8c8c";

    public const string Truth = Green, Estimate = Blue, DeadReckoning = Vermilion, Plan = Purple;
}
