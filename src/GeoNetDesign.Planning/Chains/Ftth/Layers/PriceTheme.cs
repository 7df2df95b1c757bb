using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>
/// Draws the sites that have a price per home, served or not, from cool to hot. The bands are round numbers about the
/// design's average, so they suit any currency.
/// </summary>
internal static class PriceTheme
{
    public const string Field = "price_per_home";

    private const double UsualAverage = 1000;

    // From Tol's sunset scheme, which stays in order under colour blindness. Only the dearest are larger.
    private static readonly string[] Colours = ["#364b9a", "#6ea6cd", "#c2e4ef", "#fdb366", "#dd3d2d", "#67001f"];
    private static readonly double[] Sizes = [1.9, 1.9, 1.9, 2.1, 2.6, 3.4];

    public static Theme For(IReadOnlyList<FtthSite> sites)
    {
        double[] limits = LimitsAbout(Average(sites));
        var looks = Enumerable.Range(0, Colours.Length).Select(position => LookOf(position, limits));
        return new Theme("sites_by_price", "Price per home", new Style([.. looks.Reverse()]) { Visible = false });
    }

    private static double Average(IReadOnlyList<FtthSite> sites)
    {
        var paying = sites.Where(site => site is { IsServed: true, PricePerHome: > 0, Homes: > 0 }).ToList();
        if (paying.Count == 0)
            return UsualAverage;
        return paying.Sum(site => site.PricePerHome!.Value * site.Demand.Amount)
            / paying.Sum(site => site.Demand.Amount);
    }

    /// <summary>Steps of the series 1, 2, 5, 10, of which the second is the nearest to the average.</summary>
    private static double[] LimitsAbout(double average)
    {
        int nearest = Math.Max(1, (int)Math.Round(3 * Math.Log10(average)));
        return [.. Enumerable.Range(nearest - 1, Colours.Length - 1).Select(RoundNumber)];
    }

    private static double RoundNumber(int step)
    {
        int[] firstDigits = [1, 2, 5];
        return firstDigits[step % 3] * Math.Pow(10, step / 3);
    }

    private static Look LookOf(int position, double[] limits)
    {
        double from = position > 0 ? limits[position - 1] : 0;
        double? below = position < limits.Length ? limits[position] : null;
        string legend = below is null
            ? FormattableString.Invariant($"{from:N0} or more")
            : FormattableString.Invariant($"{from:N0} to {below:N0}");
        return new Look(
            legend,
            Symbol.Circle,
            Colours[position],
            Sizes[position],
            new Match(Field, new Band(from, below))
        );
    }
}
