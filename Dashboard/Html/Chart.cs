using System.Text.RegularExpressions;
using MindstormsNav.Core;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MindstormsNav.Dashboard;

/// <summary>An SVG chart. Colours are <see cref="Palette"/>'s, and a series with no label is left out of the legend.</summary>
internal sealed partial class Chart
{
    // More than this adds to the page's size and not to the picture.
    private const int MostPoints = 1500;

    private readonly PlotModel model;

    public Chart(string title, string xLabel, string yLabel)
    {
        model = new PlotModel { Title = Plain(title), TitleFontSize = 15, DefaultFont = "Arial", Background = OxyColors.White };
        model.Axes.Add(NewAxis(AxisPosition.Bottom, xLabel));
        model.Axes.Add(NewAxis(AxisPosition.Left, yLabel));
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 24,
        });
    }

    /// <summary>Adds a line, which breaks at any point that is not finite. A long one is thinned, and keeps its peaks.</summary>
    public Chart AddLine(string? label, IEnumerable<(double X, double Y)> points, string colour, bool dashed = false)
    {
        LineStyle style = dashed ? LineStyle.Dash : LineStyle.Solid;
        var line = new LineSeries { Color = OxyColor.Parse(colour), StrokeThickness = 1.8, LineStyle = style };
        DataPoint[] all = [.. points.Select(p => double.IsFinite(p.X + p.Y) ? new DataPoint(p.X, p.Y) : DataPoint.Undefined)];
        line.Points.AddRange(all.Length <= MostPoints ? all : all.Chunk(2 * all.Length / MostPoints + 1).SelectMany(Extremes));
        return Add(label, line);
    }

    /// <summary>Adds dots, of a radius in pixels. Of very many, an even selection is drawn.</summary>
    public Chart AddPoints(string? label, IEnumerable<(double X, double Y)> points, string colour, double radius = 2)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = OxyColor.Parse(colour) };
        ScatterPoint[] all = [.. points.Where(p => double.IsFinite(p.X + p.Y)).Select(p => new ScatterPoint(p.X, p.Y))];
        dots.Points.AddRange(all.Where((_, i) => i % (all.Length / MostPoints + 1) == 0));
        return Add(label, dots);
    }

    /// <summary>
    /// Adds a histogram between two values. It is scaled as a density of all the values, so that one can be drawn over it.
    /// </summary>
    public Chart AddHistogram(string? label, IEnumerable<double> values, double from, double to, string colour, int bins = 40)
    {
        double[] all = [.. values];
        double width = (to - from) / bins;
        var bars = new HistogramSeries { FillColor = OxyColor.Parse(colour), StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
        bars.Items.AddRange(all.Where(value => value >= from && value < to).CountBy(value => (int)((value - from) / width))
            .Select(bin =>
                new HistogramItem(from + bin.Key * width, from + (bin.Key + 1) * width, (double)bin.Value / all.Length, bin.Value)));
        model.Axes[0].Minimum = from;
        model.Axes[0].Maximum = to;
        model.Axes[1].Minimum = 0;
        return Add(label, bars);
    }

    /// <summary>Fixes the range of the y axis. NaN leaves an end to the data.</summary>
    public Chart LimitY(double least, double most = double.NaN)
    {
        model.Axes[1].Minimum = least;
        model.Axes[1].Maximum = most;
        return this;
    }

    /// <summary>The chart as an element that scales with its page. 1100 pixels suit a wide figure.</summary>
    public string ToSvg(int width = 540, int height = 360)
    {
        string svg = SvgExporter.ExportToString(model, width, height, isDocument: false, new Ruler());
        string drawing = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];

        // OxyPlot numbers the clip paths of every chart from 1, and the charts of one page share their names.
        string name = $"clip{(uint)Checksum.Of(svg):X8}-";
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{HtmlPage.Escape(model.Title)}\" "
            + $"viewBox=\"0 0 {width} {height}\" width=\"{width}\">{ClipName().Replace(drawing, name)}";
    }

    private static string Plain(string text) => string.Concat(text.Where(c => !char.IsControl(c)));

    private static LinearAxis NewAxis(AxisPosition position, string label) => new()
    {
        Position = position,
        Title = Plain(label),
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.Parse("#e4e4e4"),
        MinorTickSize = 0,
        IntervalLength = 50,
        AxisTitleDistance = position == AxisPosition.Left ? 22 : 8,
        MinimumPadding = 0.03,
        MaximumPadding = 0.03,
    };

    private static IEnumerable<DataPoint> Extremes(DataPoint[] run) =>
        run.Any(p => p.IsDefined()) ? new[] { run.Where(p => p.IsDefined()).MinBy(p => p.Y), run.MaxBy(p => p.Y) }.OrderBy(p => p.X)
            : run[..1];

    [GeneratedRegex(@"(?<=id=""|url\(#)clipPath")]
    private static partial Regex ClipName();

    private Chart Add(string? label, Series series)
    {
        series.Title = label is null ? null : Plain(label);
        model.Series.Add(series);
        return this;
    }

    /// <summary>OxyPlot measures text in points and draws it in pixels, a third wider, which clips legends and crowds the axes.</summary>
    private sealed class Ruler() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            OxySize size = base.MeasureText(text, fontFamily, fontSize, fontWeight);
            return new OxySize(size.Width * 4 / 3, size.Height);
        }
    }
}
