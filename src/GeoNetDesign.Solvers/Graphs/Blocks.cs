namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Edges that no single node can part, and the node through which they reach the root. A block of one edge is a bridge.</summary>
internal sealed record Block(int Gate, int[] Edges);

internal static class Blocks
{
    /// <summary>The biconnected blocks of what the root reaches, each before the one that it hangs on. Loops are in none.</summary>
    public static List<Block> Of(Graph graph, int root)
    {
        List<Block> blocks = [];
        List<int> open = [];
        int[] found = new int[graph.NodeCount],
            low = new int[graph.NodeCount],
            nextArc = new int[graph.NodeCount];
        int time = found[root] = low[root] = 1;
        var way = new Stack<(int Node, int CameBy, int OpenBefore)>([(root, -1, 0)]);
        while (way.TryPeek(out var top))
        {
            var (node, cameBy, openBefore) = top;
            if (nextArc[node] < graph.ArcsOf(node).Length)
            {
                var arc = graph.ArcsOf(node)[nextArc[node]++];
                if (arc.Edge == cameBy || found[arc.To] >= found[node])
                    continue;
                if (found[arc.To] == 0)
                {
                    found[arc.To] = low[arc.To] = ++time;
                    way.Push((arc.To, arc.Edge, open.Count));
                }
                low[node] = Math.Min(low[node], found[arc.To]);
                open.Add(arc.Edge);
                continue;
            }
            way.Pop();
            if (!way.TryPeek(out var above))
                break;
            low[above.Node] = Math.Min(low[above.Node], low[node]);
            if (low[node] >= found[above.Node])
            {
                blocks.Add(new Block(above.Node, [.. open[openBefore..]]));
                open.RemoveRange(openBefore, open.Count - openBefore);
            }
        }
        return blocks;
    }
}
