using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The group Steiner problem: the cheapest trees from some roots that reach any one node of each group. Each group gets
/// a terminal of its own, which its nodes join for a toll, and the Steiner solver does the rest. A tree that pays the
/// toll twice, to pass through a group, is mended afterwards. So the result is optimal only if the toll is high enough
/// and the search ends with a proof. A low toll keeps the search local, and so quick. The bound holds for any toll.
/// </summary>
internal sealed class GroupSteiner
{
    private readonly Graph graph;
    private readonly int[] roots;
    private readonly int[][] groups;
    private readonly long toll;

    /// <param name="graph">Only its costs count.</param>
    /// <param name="roots">Any of them may feed a group.</param>
    /// <param name="groups">Each has a node that some root reaches.</param>
    /// <param name="toll">Ideally no less than the cheapest path between two nodes of one group.</param>
    public GroupSteiner(Graph graph, int[] roots, IEnumerable<int[]> groups, long toll)
    {
        this.graph = graph;
        this.roots = roots;
        this.toll = toll;
        long[] distances = NearbySearch.Distances(graph, roots);
        this.groups =
        [
            .. groups.Select(group => group.Distinct().Where(node => distances[node] < long.MaxValue).ToArray()),
        ];
        if (Array.Exists(this.groups, group => group.Length == 0))
            throw new ArgumentException("No root reaches one of the groups.", nameof(groups));
    }

    // This node joins the roots. The terminals of the groups follow it.
    private int CommonRoot => graph.NodeCount;

    public GroupTree Solve(SearchBudget budget)
    {
        var problem = Pose(groups);
        var tree = new RootedTree(problem.Graph, SteinerSolver.FindTree(problem, budget).Edges, CommonRoot);
        int[] chosen = [.. Enumerable.Range(0, groups.Length).Select(group => ChosenNode(group, tree))];
        bool passesAGroup = tree.Parents.Take(tree.Count).Any(parent => parent >= 0 && tree.Nodes[parent] > CommonRoot);
        if (passesAGroup)
            tree = Mend(tree, chosen, budget);

        int[] upEdges = [.. Enumerable.Repeat(-1, graph.NodeCount)];
        for (int position = 1; position < tree.Count; position++)
        {
            int node = tree.Nodes[position];
            if (tree.UpEdges[position] < graph.Edges.Length && !roots.Contains(node))
                upEdges[node] = tree.UpEdges[position];
        }
        return new GroupTree(chosen, upEdges);
    }

    /// <summary>No trees that reach every group cost less.</summary>
    public long Bound(SearchBudget budget)
    {
        long tolls = toll * groups.Count(group => group.Length > 1);

        return Math.Max(0, SteinerBound.ComputeGuided(Pose(groups), budget) - tolls);
    }

    /// <summary>The graph's own edges keep their numbers. A group of one node is its own terminal.</summary>
    private SteinerProblem Pose(int[][] wanted)
    {
        List<Edge> edges = [.. graph.Edges];
        edges.AddRange(roots.Select(root => new Edge(CommonRoot, root, Length: 0, Cost: 0)));
        List<int> terminals = [CommonRoot];
        foreach (var (number, group) in wanted.Index())
        {
            int terminal = group.Length == 1 ? group[0] : TerminalOf(number);
            terminals.Add(terminal);
            if (group.Length > 1)
                edges.AddRange(group.Select(node => new Edge(node, terminal, Length: 0, toll)));
        }
        return new SteinerProblem(CommonRoot + 1 + wanted.Length, edges, terminals);
    }

    private int TerminalOf(int group) => CommonRoot + 1 + group;

    private int ChosenNode(int group, RootedTree tree)
    {
        if (groups[group] is [int only])
            return only;
        return tree.Nodes[tree.Parents[tree.PositionOf[TerminalOf(group)]]];
    }

    /// <summary>Joins the chosen nodes anew, with the graph's edges of the first tree for free.</summary>
    private RootedTree Mend(RootedTree tree, int[] chosen, SearchBudget budget)
    {
        var problem = Pose(Array.ConvertAll(chosen, node => new[] { node }));
        long[] costs = problem.Graph.CopyCosts();
        foreach (int edge in tree.UpEdges.Take(tree.Count).Where(edge => edge >= 0 && edge < graph.Edges.Length))
            costs[edge] = 0;
        var mended = LocalSearch.Improve(problem, ShortestPathTree.Grow(problem, CommonRoot, costs), budget);
        return new RootedTree(problem.Graph, mended.Edges, CommonRoot);
    }
}
