using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>Adds the nodes that make the spanning tree cheaper. Each is judged from the bottlenecks between its neighbours alone.</summary>
internal static class VertexInsertion
{
    // With two neighbours it is a key-path exchange. Beyond this many, the nearest ones decide.
    private const int FewestNeighbours = 3;
    private const int MostNeighbours = 8;

    /// <summary>A cheaper tree, or null if no node gains.</summary>
    public static SteinerTree? Improve(SteinerProblem problem, SteinerTree tree)
    {
        var graph = problem.Graph;
        bool[] inTree = new bool[graph.NodeCount],
            replaced = new bool[tree.Edges.Length];
        var bottlenecks = new Bottlenecks(graph.NodeCount);
        foreach (int e in tree.Edges.OrderBy(e => graph.Edges[e].Cost))
        {
            inTree[graph.Edges[e].From] = inTree[graph.Edges[e].To] = true;
            bottlenecks.Join(graph.Edges[e].From, graph.Edges[e].To, graph.Edges[e].Cost);
        }

        List<Arc> near = [];
        List<int> ousted = [],
            entries = [];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            near.Clear();
            foreach (var arc in inTree[node] ? [] : graph.ArcsOf(node))
            {
                if (inTree[arc.To])
                    near.Add(arc);
            }
            if (
                near.Count >= FewestNeighbours
                && Gain(near, bottlenecks, ousted) > 0
                && !ousted.Exists(number => replaced[number])
            )
            {
                ousted.ForEach(number => replaced[number] = true);
                entries.Add(near[0].Edge);
            }
        }

        // Nodes that oust different edges nearly always gain together, and the first surely does alone.
        return entries.Count == 0
            ? null
            : new[] { entries, entries[..1] }
                .Select(chosen => SteinerTree.Tidy(problem, tree.Edges.Concat(chosen))!)
                .FirstOrDefault(grown => grown.Cost < tree.Cost);
    }

    /// <summary>The nearest neighbour is paid for. Each further one may oust the least bottleneck between it and a nearer one.</summary>
    private static long Gain(List<Arc> near, Bottlenecks bottlenecks, List<int> ousted)
    {
        near.Sort(static (a, b) => a.Length.CompareTo(b.Length));
        ousted.Clear();
        long gain = -near[0].Length;
        for (int i = 1; i < Math.Min(near.Count, MostNeighbours); i++)
        {
            var least = bottlenecks.Between(near[i].To, near[0].To);
            for (int j = 1; j < i; j++)
            {
                if (bottlenecks.Between(near[i].To, near[j].To) is var other && other.Number < least.Number)
                    least = other;
            }
            if (least.Cost > near[i].Length)
            {
                gain += least.Cost - near[i].Length;
                ousted.Add(least.Number);
            }
        }
        return gain;
    }
}
