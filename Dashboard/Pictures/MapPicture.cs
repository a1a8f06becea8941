using System.Net;
using System.Text;
using MindstormsNav.Core;
using MindstormsNav.Maps;
using static System.FormattableString;

namespace MindstormsNav.Dashboard;

/// <summary>An SVG of a map with paths and marks on it. It grows to hold all that is added, and every name stays plain text.</summary>
internal sealed class MapPicture(Map? map, string title)
{
    private const double Side = 640, Margin = 44, LineHeight = 22;

    private readonly List<Func<View, string>> below = [], above = [];
    private readonly List<(string Label, string Swatch)> legend = [];
    private readonly List<Point> extent = map is null ? [] : [new(map.Bounds.MinX, map.Bounds.MinY), new(map.Bounds.MaxX, map.Bounds.MaxY)];

    /// <summary>Adds a line. With no label it is left out of the legend.</summary>
    public MapPicture AddPath(string? label, IEnumerable<Point> points, string colour, bool dashed = false)
    {
        Point[] path = [.. points];
        string stroke = $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"2.2\" stroke-linejoin=\"round\"{(dashed ? " stroke-dasharray=\"7 5\"" : "")}";
        return Add(label, $"<path d=\"M0 0h26\" {stroke}/>", path, view => $"<polyline points=\"{string.Join(' ', WithoutRepeats(path.Select(view.Text)))}\" {stroke}/>");
    }

    /// <summary>Adds dots, of a radius in pixels.</summary>
    public MapPicture AddPoints(string? label, IEnumerable<Point> points, string colour, double radius = 4)
    {
        Point[] dots = [.. points];
        string stroke = Invariant($"stroke=\"{colour}\" stroke-width=\"{2 * radius}\" stroke-linecap=\"round\"");
        return Add(label, $"<path d=\"M13 0h0\" {stroke}/>", dots, view => $"<path d=\"{string.Concat(dots.Select(dot => $"M{view.Text(dot)}h0"))}\" {stroke}/>");
    }

    /// <summary>Adds an arrowhead that shows a place and a heading.</summary>
    public MapPicture AddPose(string? label, Pose pose, string colour)
    {
        return Add(label, Arrow("13,0", 0), [pose.Position], view => Arrow(view.Text(pose.Position), pose.Theta));

        string Arrow(string at, double theta) =>
            Invariant($"<path d=\"M11 0L-7 7L-3 0L-7 -7z\" fill=\"{colour}\" stroke=\"#fff\" transform=\"translate({at}) rotate({-Angles.ToDegrees(theta):0.#})\"/>");
    }

    public MapPicture AddEllipse(string? label, Point centre, Ellipse ellipse, string colour)
    {
        var frame = new Pose(centre.X, centre.Y, ellipse.Angle);
        return AddPath(label, Enumerable.Range(0, 49).Select(i => i * Math.Tau / 48)
            .Select(angle => frame.ToWorld(new Point(ellipse.Major * Math.Cos(angle), ellipse.Minor * Math.Sin(angle)))), colour);
    }

    /// <summary>Paints cells beneath the walls, each in the colour given for its index; null leaves it bare. Use few distinct colours.</summary>
    public MapPicture AddCells(GridFrame frame, Func<int, string?> colourOf)
    {
        below.Add(view => Cells(view, frame, colourOf));
        return this;
    }

    public string ToSvg()
    {
        Bounds bounds = Bounds.Around(extent);
        bounds = bounds.Grown(Math.Max(0.01, 0.03 * Math.Max(bounds.Width, bounds.Height)));
        var view = new View(bounds, Side / Math.Max(bounds.Width, bounds.Height));
        double bottom = Margin + bounds.Height * view.Scale, width = Math.Max(bounds.Width * view.Scale, 420) + 2 * Margin;
        double height = bottom + 40 + LineHeight * ((legend.Count + 1) / 2);
        var svg = new StringBuilder(Invariant(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 {width:0} {height:0}\" width=\"{width:0}\" font-family=\"sans-serif\" font-size=\"14\">\n"));
        svg.AppendLine("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
        svg.AppendLine(Invariant($"<text x=\"{Margin}\" y=\"28\" font-size=\"18\" font-weight=\"bold\">{Escape(title)}</text>"));
        svg.AppendJoin('\n', [.. Axes(view, bottom), .. below.Select(draw => draw(view)), .. Obstacles(view), .. above.Select(draw => draw(view))]);
        foreach ((int i, (string label, string swatch)) in legend.Index())
        {
            string at = Invariant($"{Margin + i % 2 * (width / 2 - Margin):0},{bottom + 42 + i / 2 * LineHeight:0}");
            svg.AppendLine(Invariant($"<g transform=\"translate({at})\">{swatch}<text x=\"34\" y=\"5\">{Escape(label)}</text></g>"));
        }

        return svg.AppendLine("</svg>").ToString();
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Where(c => !char.IsControl(c))));

    private static IEnumerable<string> WithoutRepeats(IEnumerable<string> texts)
    {
        string? last = null;
        return texts.Where(text => last != (last = text));
    }

    private static IEnumerable<string> Axes(View view, double bottom)
    {
        Bounds b = view.Bounds;
        double rough = Math.Max(b.Width, b.Height) / 8, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = decade * (rough / decade > 5 ? 10 : rough / decade > 2 ? 5 : 2);
        const string line = "stroke=\"#e4e4e4\"", text = "fill=\"#555\" font-size=\"12\"";
        for (double i = Math.Ceiling(b.MinX / step); i * step <= b.MaxX; i++)
        {
            double x = view.X(i * step);
            yield return Invariant($"<path d=\"M{x:0.#} {Margin}V{bottom:0.#}\" {line}/><text x=\"{x:0.#}\" y=\"{bottom + 15:0}\" text-anchor=\"middle\" {text}>{i * step + 0:0.###} m</text>");
        }

        for (double i = Math.Ceiling(b.MinY / step); i * step <= b.MaxY; i++)
        {
            double y = view.Y(i * step);
            yield return Invariant($"<path d=\"M{Margin} {y:0.#}H{view.X(b.MaxX):0.#}\" {line}/><text x=\"{Margin - 5}\" y=\"{y + 4:0}\" text-anchor=\"end\" {text}>{i * step + 0:0.###}</text>");
        }
    }

    /// <summary>One path for each colour, with a stroke for each run of like cells in a row.</summary>
    private static string Cells(View view, GridFrame frame, Func<int, string?> colourOf)
    {
        Dictionary<string, StringBuilder> paths = [];
        for (int y = 0; y < frame.Height; y++)
        {
            for (int x = 0, end; x < frame.Width; x = end)
            {
                string? colour = colourOf(y * frame.Width + x);
                for (end = x + 1; end < frame.Width && colourOf(y * frame.Width + end) == colour;)
                {
                    end++;
                }

                if (colour is not null)
                {
                    (paths.TryGetValue(colour, out StringBuilder? path) ? path : paths[colour] = new()).Append(Invariant($"M{x} {y}.5H{end}"));
                }
            }
        }

        double size = frame.CellSize * view.Scale;
        string place = Invariant($"translate({view.Text(frame.Origin.Position)}) rotate({-Angles.ToDegrees(frame.Origin.Theta)}) scale({size} {-size})");
        return $"<g transform=\"{place}\" stroke-width=\"1.1\">{string.Concat(paths.Select(path => $"<path stroke=\"{path.Key}\" d=\"{path.Value}\"/>"))}</g>";
    }

    private MapPicture Add(string? label, string swatch, IEnumerable<Point> points, Func<View, string> draw)
    {
        extent.AddRange(points);
        above.Add(draw);
        if (label is not null)
        {
            legend.Add((label, swatch));
        }

        return this;
    }

    private IEnumerable<string> Obstacles(View view)
    {
        if (map is OccupancyGrid grid)
        {
            yield return Cells(view, grid.Frame, cell => grid.IsOccupied(cell) ? Palette.Ink : grid.Cells[cell] < OccupancyGrid.FreeBelow ? null : "#d6d6d6");
        }
        else if (map is WallMap walls)
        {
            string lines = string.Concat(walls.Walls.Select(wall => $"M{view.Text(wall.From)}L{view.Text(wall.To)}"));
            yield return $"<path d=\"{lines}\" stroke=\"{Palette.Ink}\" stroke-width=\"4\" stroke-linecap=\"round\"/>";
        }

        foreach ((int id, Point at, double radius) in map?.Landmarks ?? [])
        {
            (double x, double y, double size) = (view.X(at.X), view.Y(at.Y), Math.Max(4, radius * view.Scale));
            yield return Invariant($"<circle cx=\"{x:0.#}\" cy=\"{y:0.#}\" r=\"{size:0.#}\" fill=\"{Palette.Grey}\"/><text x=\"{x + size + 2:0}\" y=\"{y - 3:0}\" font-size=\"11\">{id}</text>");
        }
    }

    /// <summary>From metres to pixels, whose y runs downwards.</summary>
    private sealed record View(Bounds Bounds, double Scale)
    {
        public double X(double metres) => Margin + (metres - Bounds.MinX) * Scale;

        public double Y(double metres) => Margin + (Bounds.MaxY - metres) * Scale;

        public string Text(Point point) => Invariant($"{X(point.X):0.#},{Y(point.Y):0.#}");
    }
}
