using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// The rooted prize-collecting Steiner problem (RPCST): a tree from a root, whose cost is that of its edges plus the
/// prizes of the nodes that it does not reach.
/// </summary>
/// <param name="Graph">Only its costs count.</param>
/// <param name="Root">Is always reached.</param>
/// <param name="Prizes">By node, and not negative.</param>
internal sealed record PrizeProblem(Graph Graph, int Root, long[] Prizes)
{
    /// <summary>The part of some edges that is worth keeping: a tree from the root whose branches all pay.</summary>
    public PrizeTree Prune(IReadOnlyCollection<int> edges)
    {
        var tree = new RootedTree(Graph, edges, Root);
        long[] gains = new long[tree.Count];
        for (int position = tree.Count - 1; position > 0; position--)
        {
            gains[position] += Prizes[tree.Nodes[position]] - Graph.Edges[tree.UpEdges[position]].Cost;
            gains[tree.Parents[position]] += Math.Max(0, gains[position]);
        }

        List<int> kept = [];
        for (int position = 1; position < tree.Count; )
        {
            if (gains[position] > 0)
                kept.Add(tree.UpEdges[position]);
            position = gains[position] > 0 ? position + 1 : tree.Ends[position];
        }
        return new PrizeTree([.. kept], Prizes.Sum() - Prizes[Root] - gains[0]);
    }
}
