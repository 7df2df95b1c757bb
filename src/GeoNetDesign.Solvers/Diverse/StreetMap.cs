using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>Streets between vaults, and what their layout allows. For diversity, all exchanges count as one place.</summary>
internal sealed class StreetMap
{
    private readonly int[] nearEnds;

    public StreetMap(Graph graph, IReadOnlyList<int> exchanges)
    {
        (Graph, Root, Exchanges) = (graph, exchanges[0], exchanges.ToHashSet());
        int Merged(int node) => Exchanges.Contains(node) ? Root : node;
        Joined = new Graph(
            graph.NodeCount,
            graph.Edges.ToArray().Select(edge => edge with { From = Merged(edge.From), To = Merged(edge.To) })
        );
        Blocks = Graphs.Blocks.Of(Joined, Root);

        nearEnds = [.. Enumerable.Repeat(-1, graph.Edges.Length)];
        foreach (var (gate, edges) in Blocks.Where(block => block.Edges.Length == 1))
            nearEnds[edges[0]] =
                Joined.Edges[edges[0]].From == gate ? graph.Edges[edges[0]].From : graph.Edges[edges[0]].To;
        Distances = NearbySearch.Distances(graph, [.. exchanges]);
    }

    public Graph Graph { get; }

    /// <summary>The same edges, with every exchange moved to <see cref="Root"/>.</summary>
    public Graph Joined { get; }

    public IReadOnlySet<int> Exchanges { get; }

    public int Root { get; }

    public List<Block> Blocks { get; }

    /// <summary>From each vault to the nearest exchange; <see cref="long.MaxValue"/> if it reaches none.</summary>
    public long[] Distances { get; }

    /// <summary>Whether a street is the only way from its far end to any exchange.</summary>
    public bool IsOnlyWay(int street) => nearEnds[street] >= 0;

    /// <summary>Where a street's two routes start. Fibre sent to the far end of an only way would just come back, so both start at the near one.</summary>
    public (int First, int Second) VaultsOf(int street) =>
        IsOnlyWay(street) ? (nearEnds[street], nearEnds[street]) : (Graph.Edges[street].From, Graph.Edges[street].To);
}
