using System.Net;
using System.Text;

namespace MindstormsNav.Dashboard;

/// <summary>A self-contained page, built from top to bottom. Every text is escaped, and the page loads nothing and runs nothing.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 1120px; margin: auto; padding: 16px }
        h2 { margin-top: 2em; border-bottom: 1px solid #ccc }
        .table { overflow-x: auto; margin: 1em 0 }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums }
        th, td { text-align: left; padding: 4px 24px 4px 0; border-bottom: 1px solid #e4e4e4 }
        figure { display: inline-block; vertical-align: top; width: 540px; max-width: 100%; margin: 8px; break-inside: avoid }
        figure.wide { width: 1100px }
        figure svg { max-width: 100%; height: auto }
        figcaption { color: #555; font-size: 14px }
        pre { background: #f5f5f5; padding: 12px; overflow-x: auto }
        .warning { border-left: 4px solid #e69f00; background: #fff8e8; padding: 8px 12px }
        """;

    private readonly StringBuilder body = new();

    /// <summary>Makes text safe inside an element or a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Where(c => c == '\n' || !char.IsControl(c))));

    public HtmlPage AddHeading(string text) => Add($"<h2>{Escape(text)}</h2>");

    public HtmlPage AddParagraph(string text) => Add($"<p>{Escape(text)}</p>");

    public HtmlPage AddWarning(string text) => Add($"<p class=\"warning\">{Escape(text)}</p>");

    public HtmlPage AddCode(string text) => Add($"<pre>{Escape(text)}</pre>");

    /// <summary>Adds a table. An empty header is left out.</summary>
    public HtmlPage AddTable(IReadOnlyList<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        string head = header.Count > 0 ? Row("th", header) : "";
        return Add($"<div class=\"table\"><table>\n{head}{string.Concat(rows.Select(row => Row("td", row)))}</table></div>");

        static string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>\n";
    }

    /// <summary>Adds the SVG of a <see cref="Chart"/> or a <see cref="MapPicture"/>, as it is. Two fit side by side, unless wide.</summary>
    public HtmlPage AddFigure(string svg, string caption, bool wide = false) =>
        Add($"<figure{(wide ? " class=\"wide\"" : "")}>{svg}<figcaption>{Escape(caption)}</figcaption></figure>");

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <title>{Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        {body}</body>
        </html>

        """;

    private HtmlPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
