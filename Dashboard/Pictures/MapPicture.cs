using System.Text;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using static System.FormattableString;

namespace MindstormsNav.Dashboard;

/// <summary>An SVG of a map with paths and marks on it. It grows to hold all that is added, and every name stays plain text.</summary>
internal sealed class MapPicture(Map? map, string title)
{
    private const double LineHeight = 24, LetterWidth = 8.5, TitleLetterWidth = 11;

    private readonly List<Func<PictureFrame, string>> below = [], above = [];
    private readonly List<(string Label, string Swatch)> legend = [];
    private readonly List<Point> extent = map?.Bounds is Bounds b ? [new(b.MinX, b.MinY), new(b.MaxX, b.MaxY)] : [];

    /// <summary>Lifts the pen between two points of a path.</summary>
    public static Point Gap => new(double.NaN, double.NaN);

    /// <summary>Adds a line. With no label it is left out of the legend.</summary>
    public MapPicture AddPath(string? label, IEnumerable<Point> points, string colour, bool dashed = false) =>
        AddLine(label, points, $"stroke=\"{colour}\" stroke-width=\"2.2\"{(dashed ? " stroke-dasharray=\"7 5\"" : "")}");

    /// <summary>Adds a broad, pale line, which still shows when another path is drawn along it.</summary>
    public MapPicture AddBand(string? label, IEnumerable<Point> points, string colour) =>
        AddLine(label, points, $"stroke=\"{colour}\" stroke-width=\"8\" stroke-opacity=\"0.4\" stroke-linecap=\"round\"");

    /// <summary>Adds dots, of a radius in pixels.</summary>
    public MapPicture AddPoints(string? label, IEnumerable<Point> points, string colour, double radius = 4)
    {
        Point[] dots = [.. points.Where(IsFinite)];
        string stroke = Invariant($"stroke=\"{colour}\" stroke-width=\"{2 * radius}\" stroke-linecap=\"round\"");
        return Add(label, $"<path d=\"M13 0h0\" {stroke}/>", dots, frame =>
            $"<path d=\"{string.Concat(dots.Select(dot => $"M{frame.Text(dot)}h0").Distinct())}\" {stroke}/>");
    }

    /// <summary>Adds an arrowhead that shows a place and a heading.</summary>
    public MapPicture AddPose(string? label, Pose pose, string colour)
    {
        return Add(label, Arrow("13,0", 0), [pose.Position], frame => Arrow(frame.Text(pose.Position), pose.Theta));

        string Arrow(string at, double theta) => $"<path d=\"M13 0L-8 8L-4 0L-8 -8z\" fill=\"{colour}\" stroke=\"#fff\" "
            + Invariant($"transform=\"translate({at}) rotate({-Angles.ToDegrees(theta):0.#})\"/>");
    }

    /// <summary>Adds a few words beside a point.</summary>
    public MapPicture AddText(Point at, string text) =>
        Add(null, "", [at], frame => $"<text transform=\"translate({frame.Text(at)})\" x=\"8\" y=\"-7\">{Escape(text)}</text>");

    public MapPicture AddEllipse(string? label, Point centre, Ellipse ellipse, string colour)
    {
        var frame = new Pose(centre.X, centre.Y, ellipse.Angle);
        return AddPath(label, Enumerable.Range(0, 73).Select(i => i * Math.Tau / 72)
            .Select(angle => frame.ToWorld(new Point(ellipse.Major * Math.Cos(angle), ellipse.Minor * Math.Sin(angle)))), colour);
    }

    /// <summary>Paints cells beneath the walls, each in the colour given for its index; null leaves it bare. Use few colours.</summary>
    public MapPicture AddCells(GridFrame frame, Func<int, string?> colourOf)
    {
        below.Add(picture => picture.Cells(frame, colourOf));
        return this;
    }

    /// <summary>Says in the legend what a colour of the cells means.</summary>
    public MapPicture AddKey(string label, string colour)
    {
        legend.Add((label, $"<path d=\"M6 -7h14v14h-14z\" fill=\"{colour}\" stroke=\"#ccc\"/>"));
        return this;
    }

    public string ToSvg()
    {
        var frame = new PictureFrame(Padded(Bounds.Around(extent.Where(IsFinite))));
        double column = 50 + LetterWidth * legend.Select(entry => entry.Label.Length).DefaultIfEmpty().Max();
        double width = Math.Max(frame.Right + 24, PictureFrame.Left + Math.Max(column, TitleLetterWidth * title.Length));
        int columns = Math.Max(1, (int)((width - PictureFrame.Left) / column));
        double height = frame.Bottom + 34 + LineHeight * ((legend.Count + columns - 1) / columns);
        var svg = new StringBuilder($"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{Escape(title)}\" ");
        svg.AppendLine(Invariant($"viewBox=\"0 0 {width:0} {height:0}\" width=\"{width:0}\" font-family=\"sans-serif\" font-size=\"15\">"));
        svg.AppendLine("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
        svg.AppendLine(Invariant($"<text x=\"{PictureFrame.Left}\" y=\"28\" font-size=\"18\" font-weight=\"bold\">{Escape(title)}</text>"));
        svg.AppendJoin('\n', [.. frame.Axes(), .. Draw(below), .. frame.Obstacles(map), .. Draw(above)]);
        foreach ((int i, (string label, string swatch)) in legend.Index())
        {
            string at = Invariant($"{PictureFrame.Left + i % columns * column:0},{frame.Bottom + 42 + i / columns * LineHeight:0}");
            svg.AppendLine(Invariant($"<g transform=\"translate({at})\">{swatch}<text x=\"36\" y=\"5\">{Escape(label)}</text></g>"));
        }

        return svg.AppendLine("</svg>").ToString();

        IEnumerable<string> Draw(List<Func<PictureFrame, string>> layers) => layers.Select(draw => draw(frame));
    }

    private static string Escape(string text) => HtmlPage.Escape(text);

    private static bool IsFinite(Point point) => double.IsFinite(point.X + point.Y);

    /// <summary>Leaves a margin, and widens what would be a sliver, such as one straight drive.</summary>
    private static Bounds Padded(Bounds bounds)
    {
        double side = Math.Max(0.01, Math.Max(bounds.Width, bounds.Height));
        double x = Math.Max(0.04 * side, (0.6 * side - bounds.Width) / 2), y = Math.Max(0.04 * side, (0.3 * side - bounds.Height) / 2);
        return new Bounds(bounds.MinX - x, bounds.MinY - y, bounds.MaxX + x, bounds.MaxY + y);
    }

    /// <summary>The pixels of each stretch between gaps.</summary>
    private static IEnumerable<string> Stretches(Point[] path, PictureFrame frame)
    {
        List<string> stretch = [];
        foreach (Point point in path.Append(Gap))
        {
            if (!IsFinite(point))
            {
                yield return string.Join(' ', stretch);
                stretch.Clear();
            }
            else if (frame.Text(point) is string next && next != stretch.LastOrDefault())
            {
                stretch.Add(next);
            }
        }
    }

    private MapPicture AddLine(string? label, IEnumerable<Point> points, string stroke)
    {
        Point[] path = [.. points];
        return Add(label, $"<path d=\"M0 0h26\" {stroke}/>", path, frame => string.Concat(
            Stretches(path, frame).Select(line => $"<polyline points=\"{line}\" fill=\"none\" stroke-linejoin=\"round\" {stroke}/>")));
    }

    private MapPicture Add(string? label, string swatch, Point[] points, Func<PictureFrame, string> draw)
    {
        if (points.Any(IsFinite))
        {
            extent.AddRange(points);
            above.Add(draw);
            legend.AddRange(label is null ? [] : [(label, swatch)]);
        }

        return this;
    }
}
