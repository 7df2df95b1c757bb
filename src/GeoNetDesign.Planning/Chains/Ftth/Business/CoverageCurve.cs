using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// Cost against coverage: the served sites by rising price, and then those left out that have a price.
/// </summary>
internal static class CoverageCurve
{
    public const int MostPoints = 100;

    public static List<CoveragePoint> Trace(IReadOnlyList<FtthSite> sites)
    {
        long allHomes = sites.Sum(site => (long)(site.Homes ?? 0));
        var priced = sites
            .Where(site => site is { PricePerHome: not null, Homes: > 0 })
            .ToLookup(site => site.IsServed);

        List<CoveragePoint> points = [];
        long homes = 0;
        double cost = 0;
        foreach (bool isServed in (bool[])[true, false])
        {
            // Sites of one price share their trenches, so no part of them can be had for its part of the cost.
            foreach (
                var group in priced[isServed].GroupBy(site => site.PricePerHome!.Value).OrderBy(group => group.Key)
            )
            {
                long added = group.Sum(site => (long)site.Homes!.Value);
                homes += added;
                cost += added * group.Key;
                points.Add(new CoveragePoint(homes, (double)homes / allHomes, cost, group.Key, isServed));
            }
        }
        return points.Count > MostPoints ? Thin(points) : points;
    }

    /// <summary>
    /// Keeps points at even steps along the curve, so that its steep end is as well drawn as the rest.
    /// </summary>
    private static List<CoveragePoint> Thin(List<CoveragePoint> points)
    {
        // The design itself is kept too, wherever it falls.
        const int Steps = MostPoints - 2;
        var last = points[^1];
        int StepOf(CoveragePoint point)
        {
            double progress = ((double)point.Homes / last.Homes + point.Cost / last.Cost) / 2;
            return (int)(progress * Steps);
        }

        bool EndsAStep(CoveragePoint point, int position)
        {
            if (position == points.Count - 1)
                return true;
            var next = points[position + 1];
            return next.IsServed != point.IsServed || StepOf(next) != StepOf(point);
        }
        return [.. points.Where(EndsAStep)];
    }
}
