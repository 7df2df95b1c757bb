using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Finds the cheapest paths over unused edges between neighbouring nodes of the network. Each crosses a border between
/// the Voronoi cells of those nodes, and its price holds its share of shelters.
/// </summary>
internal sealed class RingLinkFinder
{
    private readonly BackboneState state;
    private readonly Graph graph;
    private readonly int[] networkNodes;
    private readonly int[] unusedEdges;

    // The unused edges in that order, with their prices as lengths.
    private readonly Graph unused;
    private readonly Voronoi cells;

    private RingLinkFinder(BackboneState state)
    {
        this.state = state;
        graph = state.Problem.Graph;
        var edges = Enumerable.Range(0, graph.Edges.Length);
        networkNodes = [.. edges.Where(state.Trenches.IsInUse).SelectMany(EndsOf).Distinct()];
        unusedEdges = [.. edges.Where(edge => state.Trenches.FibresOn(edge) == 0)];
        unused = new Graph(graph.NodeCount, unusedEdges.Select(WithPriceAsLength));
        cells = new Voronoi(unused, networkNodes);
    }

    /// <summary>The links that join two pieces of the network, and might be had for the money.</summary>
    public static List<RingLink> Find(BackboneState state, BridgeTree pieces, long moneyLeft)
    {
        var links = new RingLinkFinder(state).AffordableLinks(moneyLeft);
        return [.. links.Where(link => pieces.PieceOf(link.From) != pieces.PieceOf(link.To))];
    }

    private int[] EndsOf(int edge) => [graph.Edges[edge].From, graph.Edges[edge].To];

    private Edge WithPriceAsLength(int number)
    {
        var edge = graph.Edges[number];
        double shelter = Math.Max(0, state.Nodes.SearchPrices[edge.From]);
        long shareOfShelter = (long)(shelter * edge.Length / Math.Max(1, state.Problem.Reach));
        return edge with { Length = state.Trenches.SearchPrices[number] + shareOfShelter };
    }

    /// <summary>A link may need no shelter at all, so only its trench says whether it can be afforded.</summary>
    private IEnumerable<RingLink> AffordableLinks(long moneyLeft)
    {
        long[] trenchTo = TrenchPricesFromNetwork();
        for (int i = 0; i < unusedEdges.Length; i++)
        {
            var edge = unused.Edges[i];
            bool isReached = cells.Base[edge.From] >= 0;
            if (isReached && trenchTo[edge.From] + TrenchPrice(i) + trenchTo[edge.To] <= moneyLeft)
                yield return LinkThrough(i);
        }
    }

    private RingLink LinkThrough(int unusedEdge)
    {
        var edge = unused.Edges[unusedEdge];
        int from = networkNodes[cells.Base[edge.From]];
        int to = networkNodes[cells.Base[edge.To]];
        long price = cells.Distance[edge.From] + edge.Length + cells.Distance[edge.To];
        return new RingLink(unusedEdges[unusedEdge], from, to, price);
    }

    private long[] TrenchPricesFromNetwork()
    {
        long[] prices = new long[graph.NodeCount];
        foreach (int source in networkNodes)
        {
            for (int node = cells.NextInCell[source]; node >= 0; node = cells.NextInCell[node])
            {
                int cameBy = cells.CameBy[node];
                prices[node] = prices[unused.Edges[cameBy].Other(node)] + TrenchPrice(cameBy);
            }
        }
        return prices;
    }

    private long TrenchPrice(int unusedEdge) => state.Trenches.SearchPrices[unusedEdges[unusedEdge]];
}
