using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>A splitter cabinet and its distribution points. It is given if it is one of the plant's, and not a new one beside it.</summary>
internal sealed class Cabinet(int node, int capacity, bool isGiven, DistributionPoint[] points)
{
    public int Node => node;

    public int Capacity => capacity;

    public bool IsGiven => isGiven;

    public IReadOnlyList<DistributionPoint> Points => points;

    public int Homes { get; } = points.Sum(point => point.Homes);
}

/// <summary>Places cabinets for the distribution points, beside those that stand.</summary>
internal static class CabinetStage
{
    // Compact areas share fewer streets with their neighbours, which saves more than their spare capacity costs.
    private const double SprawlInReaches = 0.2;
    private const double FirstFill = 0.9;

    // A cabinet also needs feeder cable of its own, taken to be this part of its reach.
    private const double FeederInReaches = 0.5;

    /// <summary>The streets between the places that a cable may have to reach.</summary>
    public static CoarseGraph Streets(FtthInput premises, IEnumerable<DistributionPoint> points)
    {
        var graph = premises.Roads.Graph;
        int[] needed = [.. points.Select(point => point.Node), .. premises.Exchanges];
        bool[] open = premises.Planted.Usable(premises.Roads, needed.Concat(points.Select(point => point.Cabinet))),
            isStop = new bool[graph.NodeCount];
        foreach (int node in needed.Concat(premises.Cabinets.Sites.Keys))
            isStop[node] = true;
        Runs.CloseDeadEnds(graph, open, isStop);
        return new CoarseGraph(graph, open, node => isStop[node]);
    }

    /// <summary>Those that have points.</summary>
    public static List<Cabinet> Solve(
        FtthInput premises,
        Graph streets,
        List<DistributionPoint> points,
        FtthPrices prices,
        SearchBudget effort
    )
    {
        var (terms, rates, reach) = (premises.Cabinets, prices.Rates, Units.Millimetres(prices.MaxDistance));
        int CapacityAt(int node) => terms.Sites[node].Capacity ?? prices.Capacity;
        if (terms.IsRestricted)
            return
            [
                .. points
                    .GroupBy(point => point.Cabinet)
                    .Select(own => new Cabinet(own.Key, CapacityAt(own.Key), true, [.. own])),
            ];

        Client[] clients =
        [
            .. points.Select(point => new Client(
                point.Node,
                0,
                point.Homes,
                Math.Max(1e-3, prices.ModulesFor(point.Homes) * rates.Module + rates.Duct / 2)
            )),
        ];
        var problem = new GroupingProblem(
            streets,
            [.. Enumerable.Repeat(true, streets.Edges.Length)],
            clients,
            reach,
            Math.Max(1, SprawlInReaches * reach)
        );

        // Sprawl about doubles what a usual connection counts, so a cabinet must count double too.
        double opening = 2 * (Units.Money(prices.Cabinet) + FeederInReaches * reach * rates.Duct);
        var facility = new Facility(
            prices.Capacity,
            opening,
            rates.Module,
            NearbySearch.Distances(streets, premises.Exchanges)
        )
        {
            Fill = FirstFill,
            Allows = terms.Allows,
        };

        // Points stay on the cabinets of an earlier phase, of which several may share a node.
        var pointsAt = Enumerable.Range(0, points.Count).ToLookup(point => points[point].Node);
        var pointsOn = premises
            .Earlier(FtthLayers.Points)
            .GroupBy(point => point.Node)
            .SelectMany(same =>
                same.OrderBy(point => point.Row.Number("homes"))
                    .Zip(pointsAt[same.Key].OrderBy(point => points[point].Homes))
            )
            .ToLookup(each => each.First.Row.Text("cabinet"), each => each.Second);
        var earlier = premises
            .Earlier(FtthLayers.Cabinets)
            .ToLookup(cabinet => cabinet.Node, cabinet => pointsOn[cabinet.Row.Text("id")]);
        List<Group> standing =
        [
            .. terms.Sites.Keys.SelectMany(node =>
                earlier[node].DefaultIfEmpty([]).Select(members => new Group(node, CapacityAt(node), [.. members]))
            ),
        ];
        return
        [
            .. Placement
                .Of(problem, facility, standing, "Placing cabinets", effort)
                .Index()
                .Where(each => each.Item.Members.Count > 0)
                .OrderBy(each => facility.Distances[each.Item.Node])
                .Select(each => new Cabinet(
                    each.Item.Node,
                    each.Item.Capacity,
                    each.Index < standing.Count,
                    [.. each.Item.Members.Order().Select(member => points[member])]
                )),
        ];
    }
}
