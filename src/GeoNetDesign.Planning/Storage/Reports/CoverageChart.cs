using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>Cost against the share of all homes, as an SVG picture that needs no script.</summary>
internal sealed class CoverageChart
{
    // The picture and the plot within it, in pixels.
    private const int Width = 600;
    private const int Height = 350;
    private const int Left = 90;
    private const int Right = 580;
    private const int Top = 12;
    private const int Bottom = 306;

    private const int ShareSteps = 5;
    private const int MostCostSteps = 6;

    private readonly IReadOnlyList<CoveragePoint> curve;
    private readonly double costStep;
    private readonly int costSteps;

    public CoverageChart(IReadOnlyList<CoveragePoint> curve)
    {
        this.curve = curve;
        double highest = Math.Max(curve[^1].Cost, MostCostSteps);
        costStep = RoundUp(highest / MostCostSteps);
        costSteps = (int)Math.Ceiling(highest / costStep);
    }

    public Html Draw()
    {
        var origin = new CoveragePoint(Homes: 0, Share: 0, Cost: 0, PricePerHome: 0, IsServed: true);
        CoveragePoint[] served = [origin, .. curve.Where(point => point.IsServed)];
        CoveragePoint[] leftOut = [served[^1], .. curve.Where(point => !point.IsServed)];
        return Html.Format(
            $"""
            <svg id="coverage" viewBox="0 0 {Width} {Height}" role="img" aria-label="Cost against coverage">
            {Html.Lines(Enumerable.Range(0, costSteps + 1).Select(CostLine))}
            {Html.Lines(Enumerable.Range(0, ShareSteps + 1).Select(ShareLine))}
            <text x="{(Left + Right) / 2}" y="{Height - 6}" text-anchor="middle">Share of all homes</text>
            {(leftOut.Length > 1 ? Line(leftOut, "left-out") : Html.Concat())}
            {Line(served, "served")}
            {Html.Lines(curve.Select(point => Marker(point, isDesign: point == served[^1])))}
            </svg>
            """
        );
    }

    /// <summary>To 1, 2 or 5 times a power of ten.</summary>
    private static double RoundUp(double number)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(number)));
        int[] factors = [1, 2, 5];
        return power * factors.FirstOrDefault(factor => factor * power >= number, 10);
    }

    private static double X(double share) => Math.Round(Left + share * (Right - Left), 1);

    private double Y(double cost) => Math.Round(Bottom - cost / (costStep * costSteps) * (Bottom - Top), 1);

    private Html CostLine(int step)
    {
        double cost = step * costStep;
        return Html.Concat(
            Html.Format($"<path class=\"grid\" d=\"M{Left} {Y(cost)}H{Right}\"/>"),
            Html.Format($"<text x=\"{Left - 8}\" y=\"{Y(cost) + 4:0.#}\" text-anchor=\"end\">{cost:N0}</text>")
        );
    }

    private static Html ShareLine(int step)
    {
        double share = (double)step / ShareSteps;
        return Html.Concat(
            Html.Format($"<path class=\"grid\" d=\"M{X(share)} {Top}V{Bottom}\"/>"),
            Html.Format($"<text x=\"{X(share)}\" y=\"{Bottom + 18}\" text-anchor=\"middle\">{share:0%}</text>")
        );
    }

    private Html Line(CoveragePoint[] points, string cssClass)
    {
        var corners = Html.Concat(points.Select(point => Html.Format($"{X(point.Share)},{Y(point.Cost)} ")));
        return Html.Format($"<polyline class=\"{cssClass}\" points=\"{corners}\"/>");
    }

    /// <summary>The design itself is marked. The other points show under the pointer, with their figures.</summary>
    private Html Marker(CoveragePoint point, bool isDesign)
    {
        string cssClass = isDesign ? "design" : "";
        string figures =
            $"{point.Homes:N0} homes ({point.Share:0.0%}) cost {point.Cost:N0}, the last {point.PricePerHome:N0} each";
        var place = Html.Format($"cx=\"{X(point.Share)}\" cy=\"{Y(point.Cost)}\"");
        return Html.Format($"<circle class=\"{cssClass}\" {place} r=\"5\"><title>{figures}</title></circle>");
    }
}
