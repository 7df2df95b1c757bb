using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Ftth;

/// <summary>Some homes of one site, and their way from the distribution point.</summary>
internal sealed record Drop(int Site, int Homes, Run Way);

/// <summary>Where a distribution cable ends, in the street or inside a building.</summary>
internal sealed class DistributionPoint(int node, bool isInside, Drop[] drops)
{
    public int Node => node;

    public bool IsInside => isInside;

    public IReadOnlyList<Drop> Drops => drops;

    public int Homes { get; } = drops.Sum(drop => drop.Homes);
}

/// <summary>Groups premises at distribution points.</summary>
internal static class PointStage
{
    // A point also draws some trench and cable towards it, which is taken to cost as much as so many longest drops.
    private const double DropsInAPoint = 1.5;

    public static List<DistributionPoint> Solve(Premises premises, FtthPrices prices, Effort effort)
    {
        var (roads, graph) = (premises.Roads, premises.Roads.Graph);
        int largest = Math.Max(1, premises.Cabinets?.Max(cabinet => cabinet.Capacity) ?? prices.Capacity), ports = Math.Min(prices.Ports, largest);
        long reach = Units.Millimetres(prices.MaxDrop);
        double perLength = Math.Max(1e-3, Units.MoneyPerMillimetre(prices.Drop));
        var hubs = premises.List.Hubs.ToHashSet();

        List<DistributionPoint> points = [];
        List<(int Site, int[] Lateral, Client Client)> grouped = [];
        foreach (int site in Enumerable.Range(0, premises.Homes.Length).Where(site => premises.Reasons[site] is null && !hubs.Contains(site)))
        {
            var (node, homes) = (roads.SiteNodes[site], premises.Homes[site]);
            var lateral = graph.ArcsOf(node) is [var only] && roads.GroundOf(only.Edge).IsLateral && !premises.Exchanges.Contains(node) ? only : new Arc(node, -1, 0);
            if (homes <= ports && lateral.Length <= reach)
            {
                grouped.Add((site, lateral.Edge < 0 ? [] : [lateral.Edge], new Client(lateral.To, lateral.Length, homes, perLength)));
                continue;
            }

            // A block with more homes than a cabinet holds is served in parts.
            for (int left = homes; left > 0; left -= largest)
                points.Add(new DistributionPoint(node, true, [new Drop(site, Math.Min(left, largest), new Run(node, node, []))]));
        }

        bool[] isStreet = [.. Enumerable.Range(0, graph.Edges.Length).Select(edge => !roads.GroundOf(edge).IsLateral)];
        var problem = new GroupingProblem(graph, isStreet, [.. grouped.Select(each => each.Client)], reach);
        var facility = new Facility(ports, Units.Money(prices.Point) + DropsInAPoint * reach * perLength, perLength / 2, NearbySearch.Distances(graph, premises.Exchanges));
        var search = problem.NewSearch();
        foreach (var (node, _, members) in Placement.Of(problem, facility, "Grouping premises", effort))
        {
            search.Around(node, reach);
            points.Add(new DistributionPoint(node, false, [.. members.Order().Select(member => grouped[member]).Select(each =>
                new Drop(each.Site, each.Client.Size, new Run(node, roads.SiteNodes[each.Site], [.. search.WayBack(each.Client.Node).Reverse(), .. each.Lateral])))]));
        }
        return points;
    }
}
