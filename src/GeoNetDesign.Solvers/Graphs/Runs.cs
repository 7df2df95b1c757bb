namespace GeoNetDesign.Solvers.Graphs;

internal static class Runs
{
    /// <summary>
    /// Merges the open edges into the longest runs that pass only nodes where exactly two of them meet, and where
    /// <paramref name="mayPass"/> (given the node and those two edges) allows. Every open edge is in one run.
    /// </summary>
    public static List<Run> Build(Graph graph, bool[] open, Func<int, int, int, bool> mayPass) =>
        new RunTracer(graph, open, mayPass).TraceAll();

    /// <summary>Closes every open edge that leads only to dead ends with nothing to keep on them.</summary>
    public static void CloseDeadEnds(Graph graph, bool[] open, bool[] keep)
    {
        int[] degree = CountOpenEdges(graph, open);
        for (int start = 0; start < degree.Length; start++)
        {
            int node = start;
            while (degree[node] == 1 && !keep[node])
            {
                var arc = FirstOpenArc(graph.ArcsOf(node), open);
                open[arc.Edge] = false;
                degree[node] = 0;
                degree[arc.To]--;
                node = arc.To;
            }
        }
    }

    private static int[] CountOpenEdges(Graph graph, bool[] open)
    {
        int[] degree = new int[graph.NodeCount];
        for (int edge = 0; edge < open.Length; edge++)
        {
            if (!open[edge])
                continue;
            degree[graph.Edges[edge].From]++;
            degree[graph.Edges[edge].To]++;
        }
        return degree;
    }

    private static Arc FirstOpenArc(ReadOnlySpan<Arc> arcs, bool[] open)
    {
        int i = 0;
        while (!open[arcs[i].Edge])
            i++;
        return arcs[i];
    }

    private sealed class RunTracer(Graph graph, bool[] open, Func<int, int, int, bool> mayPass)
    {
        private const int NoEdge = -1;

        private readonly bool[] isUntraced = [.. open];
        private readonly List<int> runEdges = [];

        public List<Run> TraceAll()
        {
            List<Run> runs = [];
            for (int node = 0; node < graph.NodeCount; node++)
            {
                foreach (var arc in graph.ArcsOf(node))
                {
                    if (isUntraced[arc.Edge] && NextEdge(node, arc.Edge) == NoEdge)
                        runs.Add(Trace(node, arc.Edge));
                }
            }

            // Only rings are left, which have no end to start from.
            for (int edge = 0; edge < isUntraced.Length; edge++)
            {
                if (isUntraced[edge])
                    runs.Add(Trace(graph.Edges[edge].From, edge));
            }
            return runs;
        }

        private Run Trace(int from, int edge)
        {
            runEdges.Clear();
            int node = from;
            while (edge != NoEdge && isUntraced[edge])
            {
                isUntraced[edge] = false;
                runEdges.Add(edge);
                node = graph.Edges[edge].Other(node);
                edge = NextEdge(node, edge);
            }
            return new Run(from, node, [.. runEdges]);
        }

        /// <summary>The edge by which a run goes on from a node, or <see cref="NoEdge"/> if it ends there.</summary>
        private int NextEdge(int node, int cameBy)
        {
            int next = NoEdge;
            int choices = 0;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (!open[arc.Edge] || arc.Edge == cameBy)
                    continue;
                next = arc.Edge;
                choices++;
            }
            return choices == 1 && mayPass(node, cameBy, next) ? next : NoEdge;
        }
    }
}
