using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Solves a tree again inside a window of the graph, with the rest of the tree held fixed. On road maps a window of
/// some thousand nodes usually solves exactly in milliseconds, however large the whole is. Thread-safe.
/// </summary>
internal sealed class WindowSearch(SteinerProblem problem, SteinerTree current)
{
    private readonly RootedTree tree = new(problem.Graph, current.Edges, problem.Terminals[0]);

    /// <summary>So many of the nodes nearest to a centre, nearest first.</summary>
    public static List<int> NodesAround(Graph graph, int centre, int size)
    {
        List<int> nodes = [];
        var distances = new Dictionary<int, long>(2 * size) { [centre] = 0 };
        var queue = new NodeQueue();
        queue.Add(centre, 0);
        while (nodes.Count < size && queue.TryTake(out int node, out long distance))
        {
            if (distance > distances[node])
                continue;
            nodes.Add(node);
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = distance + arc.Length;
                if (further < distances.GetValueOrDefault(arc.To, long.MaxValue))
                {
                    distances[arc.To] = further;
                    queue.Add(arc.To, further);
                }
            }
        }
        return nodes;
    }

    /// <summary>Runs the branch and bound, with work for so many rounds on the window's edges.</summary>
    public Result Solve(List<int> nodes, int rounds, SeededRandom random, SearchBudget budget)
    {
        var window = new WindowProblem(problem, tree, nodes);
        int edgeCount = window.Problem.EdgeCount;
        long presentCost = window.FreedEdges.Sum(edge => problem.Graph.Edges[edge].Cost);

        // The freed edges connect the window's terminals.
        var reduction = Reduction.Simplify(window.Problem)!;
        var found = BranchAndBound.Solve(reduction, presentCost, (long)rounds * edgeCount, random, budget);
        long work = found.Work + edgeCount;
        if (found.Tree is null)
            return new Result(Patch: null, work);
        int[] added = Array.ConvertAll(found.Tree.Edges, window.OriginalEdge);
        return new Result(new TreePatch(window.FreedEdges, added), work);
    }

    /// <summary>The patch is null if nothing cheaper was found. The work is counted in edges.</summary>
    public readonly record struct Result(TreePatch? Patch, long Work);
}
