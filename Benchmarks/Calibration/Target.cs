using MindstormsNav.Calibration;

namespace MindstormsNav.Benchmarks;

/// <summary>A measured figure, and the range that it should lie in.</summary>
internal sealed record Target(string Name, double Figure, double Least, double Most, Shown Shown = Shown.Plain)
{
    public bool IsMet => Figure >= Least && Figure <= Most;

    public static Target Near(string name, double figure, double wanted, double within, Shown shown = Shown.Plain) =>
        new(name, figure, wanted - within, wanted + within, shown);

    public static Target AtMost(string name, double figure, double most, Shown shown = Shown.Plain) =>
        new(name, figure, double.NegativeInfinity, most, shown);

    /// <summary>A figure with no target of its own.</summary>
    public static Target Note(string name, double figure, Shown shown = Shown.Plain) =>
        AtMost(name, figure, double.PositiveInfinity, shown);

    public override string ToString()
    {
        string range = double.IsInfinity(Most) ? ""
            : double.IsInfinity(Least) ? $"at most {Estimate.Show(Most, Shown)}"
            : $"{Estimate.Show(Least, Shown)} to {Estimate.Show(Most, Shown)}";
        return $"{Name,-72} {Estimate.Show(Figure, Shown),12}   {range,-24} {(range == "" ? "" : IsMet ? "met" : "MISSED")}".TrimEnd();
    }
}
