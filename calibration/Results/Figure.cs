using MindstormsNav.Core;

namespace MindstormsNav.Calibration;

/// <summary>The numbers behind one picture of a report.</summary>
internal abstract record Figure(string Title);

/// <summary>Where runs really went, and their dead reckoning before and after a fit.</summary>
internal sealed record PathsFigure(string Title, Point[] Actual, Point[] Before, Point[] After) : Figure(Title);

/// <summary>Residuals, and the density that the fit gives them between two values.</summary>
internal sealed record ResidualsFigure(string Title, string Label, double[] Residuals, (double X, double Y)[] Density) : Figure(Title)
{
    public static ResidualsFigure Of(
        string title, string label, IEnumerable<double> residuals, double reach, Func<double, double> density) =>
        new(title, label, [.. residuals], [.. Enumerable.Range(-100, 201).Select(i => i * reach / 100).Select(x => (x, density(x)))]);
}

/// <summary>Where like movements ended, from where they should have, and the 95 % ellipse of the fitted noise.</summary>
internal sealed record ScatterFigure(string Title, Point[] Errors, Ellipse Ellipse) : Figure(Title);

/// <summary>Readings against true distances, and the fitted response.</summary>
internal sealed record ResponseFigure(string Title, (double X, double Y)[] Readings, Func<double, double> Response) : Figure(Title);
