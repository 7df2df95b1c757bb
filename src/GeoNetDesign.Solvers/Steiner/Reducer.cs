using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The reductions that argue from a cheaper alternative (Duin and Volgenant; Polzin and Vahdati Daneshmand). They keep
/// an optimal Steiner tree. They know nothing of lengths, so they are not safe under a limit on reach.
/// </summary>
internal static class Reducer
{
    /// <summary>Repeats the tests while a round takes out more than the given share of the edges.</summary>
    public static Reduction Reduce(Reduction reduction, double worthwhileShare, SearchBudget budget)
    {
        int edgesBefore = int.MaxValue;
        while (!reduction.IsSolved)
        {
            int edgeCount = reduction.Problem.EdgeCount;
            bool hasShrunk = edgeCount < (1 - worthwhileShare) * edgesBefore;
            if (!hasShrunk || budget.IsSpent())
                break;
            edgesBefore = edgeCount;
            reduction = RunRound(reduction);
        }
        return reduction;
    }

    private static Reduction RunRound(Reduction reduction)
    {
        var problem = reduction.Problem;
        var edit = new GraphEdit(reduction);
        var distances = new SteinerDistances(problem);

        DeleteLongEdges(problem.Graph, distances, edit);
        bool[] isContracted = new ShortEdgeReductions(problem, distances, edit).Apply();
        new DetourReductions(problem, distances, edit).Apply(isContracted);

        // The tests keep the terminals connected.
        return edit.HasChanges ? edit.Finish()! : reduction;
    }

    /// <summary>
    /// Only edges that are in no optimal tree go, so the round's other tests may still rely on the distances.
    /// </summary>
    private static void DeleteLongEdges(Graph graph, SteinerDistances distances, GraphEdit edit)
    {
        for (int number = 0; number < graph.Edges.Length; number++)
        {
            var edge = graph.Edges[number];
            if (distances.Between(edge.From, edge.To, limit: edge.Cost) < edge.Cost)
                edit.Delete(number);
        }
    }
}
