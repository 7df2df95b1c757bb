using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Streets between vaults, and what their layout allows. For diversity, all exchanges count as one place.
/// </summary>
internal sealed class StreetMap
{
    private const int NotABridge = -1;

    // For each street that is the only way to what lies behind it, its end that is nearer the exchanges.
    private readonly int[] nearEnds;

    public StreetMap(Graph graph, IReadOnlyList<int> exchanges)
    {
        Graph = graph;
        Root = exchanges[0];
        Exchanges = exchanges.ToHashSet();
        Contracted = new Graph(graph.NodeCount, graph.Edges.ToArray().Select(MoveExchangesToRoot));
        Blocks = Graphs.Blocks.Find(Contracted, Root);
        Distances = NearbySearch.Distances(graph, [.. exchanges]);
        nearEnds = FindNearEnds();
    }

    public Graph Graph { get; }

    /// <summary>The same edges, with every exchange moved to <see cref="Root"/>.</summary>
    public Graph Contracted { get; }

    public IReadOnlySet<int> Exchanges { get; }

    /// <summary>The exchange that stands for all of them.</summary>
    public int Root { get; }

    /// <summary>The biconnected components of <see cref="Contracted"/>, each after those behind it.</summary>
    public List<Block> Blocks { get; }

    /// <summary>From each vault to the nearest exchange; <see cref="long.MaxValue"/> if it reaches none.</summary>
    public long[] Distances { get; }

    /// <summary>Whether a street is the only way from its far end to any exchange.</summary>
    public bool IsOnlyWay(int street) => nearEnds[street] != NotABridge;

    /// <summary>
    /// Where a street's two routes start. Fibre sent to the far end of an only way would just come back, so both start
    /// at the near one.
    /// </summary>
    public StreetVaults VaultsOf(int street)
    {
        if (IsOnlyWay(street))
            return new StreetVaults(nearEnds[street], nearEnds[street]);
        return new StreetVaults(Graph.Edges[street].From, Graph.Edges[street].To);
    }

    private Edge MoveExchangesToRoot(Edge edge) =>
        edge with
        {
            From = Exchanges.Contains(edge.From) ? Root : edge.From,
            To = Exchanges.Contains(edge.To) ? Root : edge.To,
        };

    private int[] FindNearEnds()
    {
        int[] ends = new int[Graph.Edges.Length];
        Array.Fill(ends, NotABridge);
        foreach (var bridge in Blocks.Where(block => block.Edges.Length == 1))
        {
            int street = bridge.Edges[0];
            bool startsAtGate = Contracted.Edges[street].From == bridge.CutNode;
            ends[street] = startsAtGate ? Graph.Edges[street].From : Graph.Edges[street].To;
        }
        return ends;
    }
}
