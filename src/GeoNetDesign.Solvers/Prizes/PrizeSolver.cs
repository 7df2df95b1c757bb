using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// Solves a <see cref="PrizeProblem"/> as a Steiner tree, with that solver's bound and proofs.
/// <para>
/// The sure nodes are terminals. Each other prize becomes a new terminal with two edges. The one to its own node costs
/// a toll. The one to the nearest sure node costs the toll and the prize, and means that the prize is left. The toll
/// makes that edge as dear as the real path between the two nodes, so that no tree gains by using both.
/// </para>
/// </summary>
internal sealed class PrizeSolver
{
    private readonly PrizeProblem problem;
    private readonly SureNodes sure;

    // The nodes whose prizes are in doubt.
    private readonly int[] doubtful;

    private PrizeSolver(PrizeProblem problem)
    {
        this.problem = problem;
        sure = new SureNodes(problem);
        doubtful = [.. Nodes.Where(node => problem.Prizes[node] > 0 && IsReachable(node) && !sure.Has(node))];
    }

    private IEnumerable<int> Nodes => Enumerable.Range(0, problem.Graph.NodeCount);

    /// <param name="problem">The problem.</param>
    /// <param name="budget">With a time limit, the search goes on until then or until it has a proof.</param>
    public static Solved<PrizeTree> Solve(PrizeProblem problem, SearchBudget budget)
    {
        var solver = new PrizeSolver(problem);
        var solved = SteinerSolver.Solve(solver.Pose(), budget);
        var tree = problem.Prune(solver.ToOwnEdges(solved.Solution));

        long tolls = solver.doubtful.Sum(solver.TollOf);
        long outOfReach = solver.Nodes.Where(node => !solver.IsReachable(node)).Sum(node => problem.Prizes[node]);
        return new Solved<PrizeTree>(
            tree,
            tree.Cost,
            Math.Max(0, solved.LowerBound!.Value - tolls) + outOfReach,
            solved.Method
        );
    }

    /// <summary>A good tree without a bound, in a time that suits a problem of any size.</summary>
    public static PrizeTree FindTree(PrizeProblem problem, SearchBudget budget)
    {
        var solver = new PrizeSolver(problem);
        return problem.Prune(solver.ToOwnEdges(SteinerSolver.FindTree(solver.Pose(), budget)));
    }

    private bool IsReachable(int node) => sure.DistanceOf(node) != SureNodes.Unreached;

    private long TollOf(int node) => sure.DistanceOf(node) - problem.Prizes[node];

    /// <summary>The graph's own edges keep their numbers, and each doubtful node's two follow.</summary>
    private SteinerProblem Pose()
    {
        List<Edge> edges = [.. problem.Graph.Edges];
        List<int> terminals = [.. Nodes.Where(sure.Has)];
        foreach (var (position, node) in doubtful.Index())
        {
            int terminal = problem.Graph.NodeCount + position;
            terminals.Add(terminal);
            edges.Add(new Edge(node, terminal, Length: 0, TollOf(node)));
            edges.Add(new Edge(sure.NearestTo(node), terminal, Length: 0, sure.DistanceOf(node)));
        }
        return new SteinerProblem(problem.Graph.NodeCount + doubtful.Length, edges, terminals);
    }

    /// <summary>Where a tree passes through a new terminal, it takes the real path instead, at the same cost.</summary>
    private List<int> ToOwnEdges(SteinerTree tree)
    {
        int ownCount = problem.Graph.Edges.Length;
        var passed = tree
            .Edges.Where(edge => edge >= ownCount)
            .CountBy(edge => (edge - ownCount) / 2)
            .Where(used => used.Value == 2);
        return
        [
            .. tree.Edges.Where(edge => edge < ownCount),
            .. passed.SelectMany(used => sure.PathFrom(doubtful[used.Key])),
        ];
    }
}
