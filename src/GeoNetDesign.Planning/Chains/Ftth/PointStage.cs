using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Some homes of one site, and their way from the distribution point.</summary>
internal sealed record Drop(int Site, int Homes, Run Way);

/// <summary>Where a distribution cable ends, in the street or inside a building.</summary>
internal sealed class DistributionPoint(int node, bool isInside, int cabinet, Drop[] drops)
{
    public int Node => node;

    public bool IsInside => isInside;

    /// <summary>Its cabinet's node, where the planner gave the cabinets.</summary>
    public int Cabinet => cabinet;

    public IReadOnlyList<Drop> Drops => drops;

    public int Homes { get; } = drops.Sum(drop => drop.Homes);
}

/// <summary>Groups premises at distribution points.</summary>
internal static class PointStage
{
    // A point also draws some trench and cable towards it, which is taken to cost as much as so many longest drops.
    private const double DropsInAPoint = 1.5;

    /// <summary>A block with more homes than a cabinet holds is served in parts.</summary>
    public static IEnumerable<DemandPart> Parts(int site, int homes, int largest) =>
        Enumerable
            .Range(0, (homes - 1) / largest + 1)
            .Select(part => new DemandPart(site, Math.Min(largest, homes - part * largest), -1));

    /// <summary>Whether so many of a site's homes need a point of their own.</summary>
    public static bool IsInside(FtthInput premises, int site, int homes, FtthPrices prices) =>
        homes > prices.Ports
        || homes < premises.Homes[site]
        || premises.LateralOf(site).Length > Units.Millimetres(prices.MaxDrop);

    public static List<DistributionPoint> Solve(
        FtthInput premises,
        IReadOnlyList<DemandPart> lots,
        FtthPrices prices,
        SearchBudget effort
    )
    {
        var (roads, graph, reach) = (premises.Roads, premises.Roads.Graph, Units.Millimetres(prices.MaxDrop));
        double perLength = Math.Max(1e-3, Units.MoneyPerMillimetre(prices.Drop));
        var isInside = lots.ToLookup(lot => IsInside(premises, lot.Site, lot.Homes, prices));
        List<DistributionPoint> points =
        [
            .. isInside[true]
                .Select(lot => (lot, Node: roads.SiteNodes[lot.Site]))
                .Select(each => new DistributionPoint(
                    each.Node,
                    true,
                    each.lot.Cabinet,
                    [new Drop(each.lot.Site, each.lot.Homes, new Run(each.Node, each.Node, []))]
                )),
        ];

        (DemandPart Lot, Arc Lateral)[] grouped =
        [
            .. isInside[false].Select(lot => (lot, premises.LateralOf(lot.Site))),
        ];
        bool[] isStreet =
        [
            .. Enumerable.Range(0, graph.Edges.Length).Select(edge => !roads.RouteCostOf(edge).IsLateral),
        ];
        var problem = new GroupingProblem(
            graph,
            isStreet,
            Array.ConvertAll(grouped, each => new Client(
                each.Lateral.To,
                each.Lateral.Length,
                each.Lot.Homes,
                perLength,
                each.Lot.Cabinet
            )),
            reach
        );
        int ports = premises.Cabinets.IsRestricted ? prices.Ports : Math.Min(prices.Ports, prices.Capacity);
        var facility = new Facility(
            ports,
            Units.Money(prices.Point) + DropsInAPoint * reach * perLength,
            perLength / 2,
            NearbySearch.Distances(graph, premises.Exchanges)
        );

        // Premises stay on the points of an earlier phase.
        var lotsAt = Enumerable.Range(0, grouped.Length).ToLookup(lot => roads.SiteNodes[grouped[lot].Lot.Site]);
        var lotsOn = premises
            .Earlier(FtthLayers.Drops)
            .GroupBy(drop => drop.Node)
            .SelectMany(drops => drops.Zip(lotsAt[drops.Key]))
            .ToLookup(each => each.First.Row.Text("point"), each => each.Second);
        var standing = premises
            .Earlier(FtthLayers.Points)
            .Where(point => lotsOn.Contains(point.Row.Text("id")))
            .Select(point => new Group(point.Node, ports, [.. lotsOn[point.Row.Text("id")]]));

        var search = problem.NewSearch();
        foreach (
            var (node, _, members) in Placement
                .Of(problem, facility, standing, "Grouping premises", effort)
                .Where(group => group.Members.Count > 0)
        )
        {
            search.Around(node, reach);
            points.Add(
                new DistributionPoint(
                    node,
                    false,
                    grouped[members[0]].Lot.Cabinet,
                    [
                        .. members
                            .Order()
                            .Select(member => grouped[member])
                            .Select(each => new Drop(
                                each.Lot.Site,
                                each.Lot.Homes,
                                new Run(
                                    node,
                                    roads.SiteNodes[each.Lot.Site],
                                    [
                                        .. search.WayBack(each.Lateral.To).Reverse(),
                                        .. each.Lateral.Edge < 0 ? [] : (int[])[each.Lateral.Edge],
                                    ]
                                )
                            )),
                    ]
                )
            );
        }
        return points;
    }
}
