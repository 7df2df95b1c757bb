using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Support;

/// <summary>Graphs that are small enough to try every set of edges.</summary>
internal static class SmallGraphs
{
    /// <summary>It has a spanning tree, and may have parallel and free edges.</summary>
    public static Graph Connected(SeededRandom random, int nodes, int moreEdges)
    {
        Edge Between(int from, int to) =>
            new(from, to, random.Between(1, 20), random.OneIn(8) ? 0 : random.Between(1, 60));

        var tree = Enumerable.Range(1, nodes - 1).Select(node => Between(random.Below(node), node));
        var others = Enumerable.Range(0, moreEdges).Select(_ => Between(random.Below(nodes), random.Below(nodes)));
        return new Graph(nodes, tree.Concat(others).Where(edge => edge.From != edge.To));
    }

    public static IEnumerable<int[]> Subsets(int count) =>
        Enumerable
            .Range(0, 1 << count)
            .Select(bits => Enumerable.Range(0, count).Where(item => (bits >> item & 1) == 1).ToArray());

    public static long CostOf(this Graph graph, IEnumerable<int> edges) => edges.Sum(edge => graph.Edges[edge].Cost);

    /// <summary>By each node that the edges join to a source, its length from there.</summary>
    public static Dictionary<int, long> Reached(this Graph graph, IEnumerable<int> edges, params int[] sources)
    {
        var lengths = sources.Distinct().ToDictionary(source => source, _ => 0L);
        var waiting = new Queue<int>(lengths.Keys);
        while (waiting.TryDequeue(out int node))
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (edges.Contains(arc.Edge) && lengths.TryAdd(arc.To, lengths[node] + arc.Length))
                    waiting.Enqueue(arc.To);
            }
        }
        return lengths;
    }
}
