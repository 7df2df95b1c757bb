namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Edges end to end, in order from one node to another.</summary>
internal sealed record Run(int From, int To, int[] Edges);

internal static class Runs
{
    /// <summary>
    /// Merges the open edges into the longest runs that pass only nodes where exactly two of them meet, and where
    /// <paramref name="mayPass"/> (the node and those two edges) allows. Every open edge is in one run.
    /// </summary>
    public static List<Run> Of(Graph graph, bool[] open, Func<int, int, int, bool> mayPass)
    {
        List<Run> runs = [];
        List<int> edges = [];
        bool[] left = [.. open];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (left[arc.Edge] && Onward(node, arc.Edge) < 0)
                    Follow(node, arc.Edge);
            }
        }

        // What is left are rings with no end to start from.
        for (int edge = 0; edge < left.Length; edge++)
        {
            if (left[edge])
                Follow(graph.Edges[edge].From, edge);
        }
        return runs;

        void Follow(int from, int edge)
        {
            int node = from;
            for (edges.Clear(); edge >= 0 && left[edge]; edge = Onward(node, edge))
            {
                left[edge] = false;
                edges.Add(edge);
                node = graph.Edges[edge].Other(node);
            }
            runs.Add(new Run(from, node, [.. edges]));
        }

        int Onward(int node, int edge)
        {
            int onward = -1,
                others = 0;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (open[arc.Edge] && arc.Edge != edge)
                    (onward, others) = (arc.Edge, others + 1);
            }
            return others == 1 && mayPass(node, edge, onward) ? onward : -1;
        }
    }

    /// <summary>Closes every open edge that leads only to dead ends with nothing to keep on them.</summary>
    public static void CloseDeadEnds(Graph graph, bool[] open, bool[] keep)
    {
        int[] degree = new int[graph.NodeCount];
        for (int edge = 0; edge < open.Length; edge++)
        {
            if (open[edge])
            {
                degree[graph.Edges[edge].From]++;
                degree[graph.Edges[edge].To]++;
            }
        }
        for (int start = 0; start < degree.Length; start++)
        {
            for (int node = start; degree[node] == 1 && !keep[node]; )
            {
                var arcs = graph.ArcsOf(node);
                int last = 0;
                while (!open[arcs[last].Edge])
                    last++;
                open[arcs[last].Edge] = false;
                degree[node] = 0;
                degree[node = arcs[last].To]--;
            }
        }
    }
}
