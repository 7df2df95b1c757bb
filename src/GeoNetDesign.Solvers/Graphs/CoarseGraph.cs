namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// A graph's open edges, merged into one edge for each run between junctions. The nodes keep their numbers.
/// </summary>
internal sealed class CoarseGraph
{
    /// <param name="fine">The original graph.</param>
    /// <param name="open">Which of its edges count.</param>
    /// <param name="isStop">Nodes where a run must end even if they are not junctions.</param>
    public CoarseGraph(Graph fine, bool[] open, Func<int, bool> isStop)
    {
        Runs = Graphs.Runs.Build(fine, open, (node, _, _) => !isStop(node));
        Graph = new Graph(fine.NodeCount, Runs.Select(run => MergeIntoEdge(fine, run)));
    }

    public Graph Graph { get; }

    /// <summary>For each coarse edge, its run in the fine graph.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>Turns a run of coarse edges into the same run in the fine graph.</summary>
    public Run Expand(Run coarse)
    {
        List<int> fineEdges = [];
        int node = coarse.From;
        foreach (int edge in coarse.Edges)
        {
            var run = Runs[edge];
            fineEdges.AddRange(run.From == node ? run.Edges : run.Edges.Reverse());
            node = Graph.Edges[edge].Other(node);
        }
        return coarse with { Edges = [.. fineEdges] };
    }

    private static Edge MergeIntoEdge(Graph fine, Run run)
    {
        long length = run.Edges.Sum(edge => fine.Edges[edge].Length);
        long cost = run.Edges.Sum(edge => fine.Edges[edge].Cost);
        return new Edge(run.From, run.To, length, cost);
    }
}
