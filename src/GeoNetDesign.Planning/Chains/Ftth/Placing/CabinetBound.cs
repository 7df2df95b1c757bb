using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Plant;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>The least that cabinets and splitters for some homes can cost, whatever the distances.</summary>
internal static class CabinetBound
{
    /// <param name="terms">The planner's cabinets and sites.</param>
    /// <param name="standing">The design's cabinets that are there or are paid for in any case.</param>
    /// <param name="homes">All that are served.</param>
    /// <param name="options">The sizes and prices.</param>
    public static double Compute(FacilityTerms terms, IReadOnlyList<Cabinet> standing, int homes, FtthOptions options)
    {
        double splitterCost = LeastSplitterCost(homes, options);

        // A cabinet that exists is in the design only where it is used, but has room all the same.
        var sites = terms.Sites.ToLookup(site => terms.Stands(site.Key), site => site.Value);
        long room = standing.Sum(cabinet => (long)cabinet.Capacity) + UnusedRoom(terms, standing, options);
        double housing = standing.Sum(cabinet => cabinet.HousingCost);
        return splitterCost
            + housing
            + CostOfNew(Math.Max(0, homes - room), terms.IsRestricted, [.. sites[false]], options);
    }

    public static double LeastSplitterCost(int homes, FtthOptions options)
    {
        // A fibre that is only patched through costs a cabinet next to nothing.
        bool splitsAll = options.Splitting.IsCentral && !(options.IsConstruction && options.Splitting.Ratio == 1);
        return splitsAll ? options.Splitting.FeederFibres([homes]) * options.SplitterCost : 0;
    }

    private static long UnusedRoom(FacilityTerms terms, IReadOnlyList<Cabinet> standing, FtthOptions options)
    {
        var used = new SegmentIndex(standing.Select(cabinet => cabinet.Points));
        var unused = terms.Sites.Where(site =>
            terms.Stands(site.Key) && used.Nearest(site.Value.Place, LineFollower.ToleranceMetres) < 0
        );
        return unused.Sum(site => (long)options.CapacityAt(site.Value));
    }

    private static double CostOfNew(long homes, bool isRestricted, List<FacilitySite> allowed, FtthOptions options)
    {
        double usualEach = options.IsConstruction
            ? options.Materials.Cabinets.LeastCostEach
            : options.CabinetCost / options.CabinetCapacity;
        if (!isRestricted)
            return options.IsConstruction
                ? Math.Max(homes * usualEach, Math.Min(homes, 1) * options.CabinetCostFor(homes: 1))
                : Math.Ceiling((double)homes / options.CabinetCapacity) * options.CabinetCost;

        // The planner's sites are filled in the order of their cost for each home, the last of them in part.
        double CostEach(FacilitySite site)
        {
            double ownEach = (site.Price ?? options.CabinetCost) / Math.Max(1, options.CapacityAt(site));
            return options.IsConstruction && site.Price is null ? Math.Min(usualEach, ownEach) : ownEach;
        }

        double cost = 0;
        foreach (var site in allowed.OrderBy(CostEach))
        {
            long taken = Math.Min(homes, options.CapacityAt(site));
            cost += taken * CostEach(site);
            homes -= taken;
        }
        return cost;
    }
}
