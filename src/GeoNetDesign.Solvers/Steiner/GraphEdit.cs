using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Collects deletions, contractions and shortcuts on a reduction. Nodes and edges keep their numbers until
/// <see cref="Finish"/> makes the next reduction.
/// </summary>
internal sealed class GraphEdit(Reduction reduction)
{
    private readonly WorkingGraph graph = new(reduction);
    private readonly DisjointSets merged = new(reduction.Problem.NodeCount);

    public bool HasChanges { get; private set; }

    public bool IsDeleted(int edge) => graph.EdgeAt(edge).IsDeleted;

    public void Delete(int edge)
    {
        graph.EdgeAt(edge).IsDeleted = true;
        HasChanges = true;
    }

    public void KeepOnly(IEnumerable<int> edges)
    {
        int edgeCount = graph.Edges.Length;
        for (int edge = 0; edge < edgeCount; edge++)
            Delete(edge);
        foreach (int edge in edges)
            graph.EdgeAt(edge).IsDeleted = false;
    }

    public void MakeTerminal(int node)
    {
        graph.IsTerminal[node] = true;
        HasChanges = true;
    }

    /// <summary>Takes an edge into the solution. Its ends become one terminal.</summary>
    public void Contract(int edge)
    {
        MergeEnds(edge);
        MakeTerminal(graph.EdgeAt(edge).From);
    }

    /// <summary>Contracts an edge without making a terminal. On its own, that is safe only for a free edge.</summary>
    public void MergeEnds(int number)
    {
        var edge = graph.EdgeAt(number);
        if (merged.Join(edge.From, edge.To))
            graph.Fix(edge);
        Delete(number);
    }

    /// <summary>Adds an edge between two nodes that stands for two edges end to end.</summary>
    public void AddShortcut(int from, int to, int firstEdge, int secondEdge) =>
        graph.AddEdge(graph.Concatenate(from, to, firstEdge, secondEdge));

    /// <summary>Applies the edits and the degree reductions. Null if the terminals are not connected.</summary>
    public Reduction? Finish()
    {
        ApplyMerges();
        return DegreeReductions.TryApply(graph) ? graph.ToReduction() : null;
    }

    /// <summary>Moves the terminals and edges of merged nodes to the one node that represents them.</summary>
    private void ApplyMerges()
    {
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (!graph.IsTerminal[node])
                continue;
            graph.IsTerminal[node] = false;
            graph.IsTerminal[merged.Find(node)] = true;
        }
        foreach (ref var edge in graph.Edges)
        {
            edge.From = merged.Find(edge.From);
            edge.To = merged.Find(edge.To);
        }
    }
}
