using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Homes of one site that go to one cabinet; the cabinet's node if that is settled, and else -1.</summary>
internal readonly record struct DemandPart(int Site, int Homes, int Cabinet);

/// <summary>
/// Shares the premises out among the planner's cabinets. That comes before any distribution point, so that no home is lost to the size or
/// the distance of its neighbours.
/// </summary>
internal static class GivenCabinets
{
    private const int MostCabinetsTried = 12;
    private const int Improvements = 2;

    /// <summary>Premises that no cabinet can take get their reason.</summary>
    public static List<DemandPart> Share(FtthInput premises, FtthPrices prices, Findings findings, SearchBudget effort)
    {
        effort.Report("Placing cabinets", 0);
        var (graph, terms, reach) = (premises.Roads.Graph, premises.Cabinets, Units.Millimetres(prices.MaxDistance));
        bool[] open = [.. Enumerable.Repeat(true, graph.Edges.Length)];
        int[] largestNear = new int[graph.NodeCount];
        var search = new Solvers.Graphs.NearbySearch(graph);
        foreach (var (cabinet, spot) in terms.Sites)
        {
            foreach (int node in search.Around(cabinet, reach))
                largestNear[node] = Math.Max(largestNear[node], spot.Capacity ?? prices.Capacity);
        }

        int NodeOf(int site) =>
            PointStage.IsInside(premises, site, premises.Homes[site], prices)
                ? premises.Roads.SiteNodes[site]
                : premises.LateralOf(site).To;
        string within = $"within {Units.Show(prices.MaxDistance)} along the roads";
        string?[] reasons = new string?[premises.Reasons.Length];
        foreach (int site in premises.Demands.Where(site => largestNear[NodeOf(site)] == 0))
            reasons[site] = $"No cabinet lies {within}. Add one, or raise --max-distance.";
        List<DemandPart> lots =
        [
            .. premises
                .Demands.Where(site => reasons[site] is null)
                .SelectMany(site => PointStage.Parts(site, premises.Homes[site], largestNear[NodeOf(site)])),
        ];

        double perHome = Math.Max(
            1e-3,
            prices.Rates.Module / prices.FibresPerModule + prices.Rates.Duct / prices.Ports
        );
        var problem = new GroupingProblem(
            graph,
            open,
            [.. lots.Select(lot => new Client(NodeOf(lot.Site), 0, lot.Homes, lot.Homes * perHome))],
            reach
        );
        List<Group> groups =
        [
            .. terms.Sites.Select(each => new Group(each.Key, each.Value.Capacity ?? prices.Capacity, [])),
        ];
        var assignment = new Assignment(problem, groups, _ => reach, MostCabinetsTried);
        var lotsOf = Enumerable.Range(0, lots.Count).ToLookup(lot => lots[lot].Site);
        for (int round = 0; round <= Improvements; round++)
        {
            // A block is served whole or not at all, and must not hold on to room that it cannot use.
            assignment.PlaceAll(lotsOf.Select(parts => parts.ToArray()));
            if (round < Improvements)
                assignment.Improve(effort);
        }
        double? CostOf(int g) =>
            terms.Stands(groups[g].Node) ? null : Units.Money(terms.PriceAt(groups[g].Node, prices.Cabinet));
        assignment.CloseSome(CostOf, 1, effort);
        assignment.SwapSome(CostOf, effort);

        List<DemandPart> placed =
        [
            .. groups
                .SelectMany(group => group.Members.Select(lot => lots[lot] with { Cabinet = group.Node }))
                .OrderBy(lot => lot.Site),
        ];
        foreach (int site in lots.Select(lot => lot.Site).Except(placed.Select(lot => lot.Site)))
            reasons[site] =
                $"The cabinets {within} have no room left for its {premises.Homes[site]:N0} homes. Add one, or raise their capacity.";
        for (int site = 0; site < reasons.Length; site++)
            premises.Reasons[site] ??= reasons[site];
        premises.List.ReportUnserved(reasons, placed.Count > 0, findings);
        return placed;
    }
}
