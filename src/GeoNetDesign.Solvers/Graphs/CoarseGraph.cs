namespace GeoNetDesign.Solvers.Graphs;

/// <summary>A graph's open edges, merged into one edge for each run between junctions. The nodes keep their numbers.</summary>
internal sealed class CoarseGraph
{
    /// <param name="fine">The graph.</param>
    /// <param name="open">Its edges that count.</param>
    /// <param name="isStop">Nodes where a run must end too.</param>
    public CoarseGraph(Graph fine, bool[] open, Func<int, bool> isStop)
    {
        Runs = Graphs.Runs.Of(fine, open, (node, _, _) => !isStop(node));
        Graph = new Graph(
            fine.NodeCount,
            Runs.Select(run => new Edge(
                run.From,
                run.To,
                run.Edges.Sum(edge => fine.Edges[edge].Length),
                run.Edges.Sum(edge => fine.Edges[edge].Cost)
            ))
        );
    }

    public Graph Graph { get; }

    /// <summary>Each of its edges in the fine graph.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>A run of its edges in the fine graph.</summary>
    public Run Expand(Run coarse)
    {
        List<int> edges = [];
        int node = coarse.From;
        foreach (int edge in coarse.Edges)
        {
            edges.AddRange(Runs[edge].From == node ? Runs[edge].Edges : Runs[edge].Edges.Reverse());
            node = Graph.Edges[edge].Other(node);
        }
        return coarse with { Edges = [.. edges] };
    }
}
