using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>Edges to take out of a tree, and cheaper ones to put in.</summary>
internal sealed record Patch(int[] Removed, int[] Added);

/// <summary>
/// Solves a tree again inside a window of the graph, with the rest of it held fixed. On road maps a window of some thousand
/// nodes usually solves exactly in milliseconds, however large the whole is. Safe to use from several threads.
/// </summary>
internal sealed class Windows(SteinerProblem problem, SteinerTree current)
{
    private readonly Graph graph = problem.Graph;
    private readonly RootedTree tree = new(problem.Graph, current.Edges, problem.Terminals[0]);

    /// <summary>The nodes nearest to a centre, nearest first.</summary>
    public static List<int> Around(Graph graph, int centre, int size)
    {
        List<int> nodes = [];
        var distances = new Dictionary<int, long>(2 * size) { [centre] = 0 };
        var queue = new NodeQueue();
        for (queue.Add(centre, 0); nodes.Count < size && queue.TryTake(out int node, out long distance); )
        {
            if (distance > distances[node])
                continue;
            nodes.Add(node);
            foreach (var arc in graph.ArcsOf(node))
            {
                if (distance + arc.Length < distances.GetValueOrDefault(arc.To, long.MaxValue))
                    queue.Add(arc.To, distances[arc.To] = distance + arc.Length);
            }
        }
        return nodes;
    }

    /// <summary>The tree with a patch made for an earlier one, if it still fits and gains; otherwise the tree itself.</summary>
    public static SteinerTree Apply(SteinerProblem problem, SteinerTree tree, Patch patch) =>
        SteinerTree.Tidy(problem, tree.Edges.Except(patch.Removed).Concat(patch.Added)) is { } patched
        && patched.Cost < tree.Cost
            ? patched
            : tree;

    /// <summary>A cheaper way through the window if one is found, and the work done.</summary>
    public (Patch? Patch, long Work) Solve(List<int> window, int rounds, SeededRandom random, SearchBudget effort)
    {
        int[] numbers = new int[graph.NodeCount];
        Array.Fill(numbers, -1);
        List<int> nodes = [.. window];
        nodes.ForEach(node => numbers[node] = 0);
        bool[] freed = Free(nodes, numbers);

        // Each piece of the tree that stays becomes one terminal. A piece is known by its top position.
        int[] pieces = new int[tree.Count];
        bool[] holds = new bool[tree.Count];
        for (int at = 0; at < tree.Count; at++)
        {
            pieces[at] = at == 0 || freed[at] ? at : pieces[tree.Parents[at]];
            holds[pieces[at]] |= pieces[at] != at || problem.IsTerminal[tree.Nodes[at]];
        }
        Dictionary<int, int> terminals = [];
        int count = 0;
        foreach (int node in nodes)
        {
            if (tree.PositionOf[node] is < 0 || !holds[pieces[tree.PositionOf[node]]])
                numbers[node] = count++;
            else if (!terminals.TryGetValue(pieces[tree.PositionOf[node]], out numbers[node]))
                numbers[node] = terminals[pieces[tree.PositionOf[node]]] = count++;
        }

        List<int> originals = [];
        List<Edge> edges = [];
        foreach (int node in nodes)
        {
            foreach (var arc in graph.ArcsOf(node))
            {
                if (numbers[arc.To] <= numbers[node])
                    continue;
                originals.Add(arc.Edge);
                edges.Add(new Edge(numbers[node], numbers[arc.To], 0, arc.Length));
            }
        }
        int[] removed = [.. Enumerable.Range(1, tree.Count - 1).Where(at => freed[at]).Select(at => tree.UpEdges[at])];
        long cost = removed.Sum(e => graph.Edges[e].Cost);
        var (found, _, work) = BranchAndBound.Solve(
            Reduction.Of(new SteinerProblem(count, edges, terminals.Values))!,
            cost,
            (long)rounds * edges.Count,
            random,
            effort
        );
        return (
            found is null ? null : new Patch(removed, Array.ConvertAll(found.Edges, e => originals[e])),
            work + edges.Count
        );
    }

    /// <summary>Frees each key path that has an inner node or an edge in the window, and adds its nodes. Marks edges by their lower position.</summary>
    private bool[] Free(List<int> nodes, int[] numbers)
    {
        bool[] freed = new bool[tree.Count];
        bool IsKey(int at) => problem.IsTerminal[tree.Nodes[at]] || !tree.HasOneChild(at);
        List<int> touched =
        [
            .. nodes
                .Select(node => tree.PositionOf[node])
                .Where(at => at > 0 && (!IsKey(at) || numbers[tree.Nodes[tree.Parents[at]]] >= 0)),
        ];
        foreach (int start in touched.Where(at => !freed[at]))
        {
            int at = start;
            while (!IsKey(at))
                at++;
            for (Include(at); !freed[at] && at > 0; at = tree.Parents[at])
            {
                freed[at] = true;
                Include(tree.Parents[at]);
                if (IsKey(tree.Parents[at]))
                    break;
            }
        }
        return freed;

        void Include(int at)
        {
            if (numbers[tree.Nodes[at]] < 0)
                nodes.Add(tree.Nodes[at]);
            numbers[tree.Nodes[at]] = 0;
        }
    }
}
