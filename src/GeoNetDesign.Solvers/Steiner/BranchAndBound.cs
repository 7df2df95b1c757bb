using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The exact search for a Steiner tree. It reduces the graph, bounds it by dual ascent, finds a tree among the tight
/// edges, and deletes what the reduced costs rule out. When that stalls, it branches on whether a junction is in the
/// tree. The branch with the lowest bound goes first, so there is still a bound when the work runs out.
/// </summary>
internal sealed class BranchAndBound
{
    // A step is repeated only if it took out this share of the edges.
    private const double WorthAnotherReduction = 0.1;
    private const double WorthAnotherAscent = 0.05;

    // What a round costs however small its graph is, counted in edges.
    private const int RoundOverhead = 20;

    private readonly SeededRandom random;
    private readonly SearchBudget budget;
    private readonly PriorityQueue<Reduction, Priority> open = new();
    private long workLeft;
    private long costToBeat;
    private SteinerTree? best;
    private int branchCount;

    private BranchAndBound(long costToBeat, long maxWork, SeededRandom random, SearchBudget budget)
    {
        this.costToBeat = costToBeat;
        workLeft = maxWork;
        this.random = random;
        this.budget = budget;
    }

    private bool IsOver => workLeft <= 0 || budget.IsSpent();

    /// <summary>
    /// Looks for a tree of the reduction's original problem that costs less than <paramref name="costToBeat"/>. Work is
    /// counted in edges, once for each round on them.
    /// </summary>
    public static Result Solve(
        Reduction reduction,
        long costToBeat,
        long maxWork,
        SeededRandom random,
        SearchBudget budget
    )
    {
        var search = new BranchAndBound(costToBeat, maxWork, random, budget);
        long bound = search.Run(reduction);
        return new Result(search.best, bound, maxWork - search.workLeft);
    }

    /// <summary>Returns the bound that is proven.</summary>
    private long Run(Reduction root)
    {
        Enqueue(root, root.FixedCost);
        while (open.TryPeek(out var branch, out var priority) && priority.Bound < costToBeat)
        {
            if (IsOver)
                return priority.Bound;
            open.Dequeue();
            Explore(branch, priority.Bound);
        }
        return costToBeat;
    }

    /// <summary>Shrinks a branch round after round, until it is closed or split or the work runs out.</summary>
    private void Explore(Reduction branch, long bound)
    {
        do
        {
            var reduced = Reducer.Reduce(branch, WorthAnotherReduction, budget);
            if (reduced.IsSolved)
            {
                Offer(reduced, new SteinerTree(Edges: [], Cost: 0));
                return;
            }
            if (BoundAndShrink(reduced, ref bound) is not { } smaller)
                return;
            branch = smaller;
        } while (!IsOver);
        Enqueue(branch, bound);
    }

    /// <summary>
    /// Raises the bound by two dual ascents, and returns the branch without the edges that they rule out. Returns null
    /// if the branch is closed, split or put back in the queue.
    /// </summary>
    private Reduction? BoundAndShrink(Reduction branch, ref long bound)
    {
        var problem = branch.Problem;
        workLeft -= problem.EdgeCount + RoundOverhead;

        var ascent = DualAscent.Run(problem, problem.RandomTerminal(random), guide: null, budget);
        bound = Math.Max(bound, branch.FixedCost + ascent.Bound);
        if (bound >= costToBeat)
            return null;
        if (budget.IsSpent())
        {
            Enqueue(branch, bound);
            return null;
        }

        var tree = LocalSearch.Improve(problem, AscendAndPrune.GrowTree(problem, ascent), budget);
        Offer(branch, tree);

        var guidedAscent = DualAscent.Run(problem, problem.RandomTerminal(random), guide: tree, budget);
        bound = Math.Max(bound, branch.FixedCost + guidedAscent.Bound);
        if (bound >= costToBeat)
            return null;

        var edit = new GraphEdit(branch);
        int deleted = DeleteRuledOutEdges(ascent, branch, edit);
        deleted += DeleteRuledOutEdges(guidedAscent, branch, edit);
        if (deleted >= WorthAnotherAscent * problem.EdgeCount || IsOver)
            return edit.Finish();
        Split(branch, edit, tree, bound);
        return null;
    }

    /// <summary>Returns how many edges it deleted.</summary>
    private int DeleteRuledOutEdges(DualAscent ascent, Reduction branch, GraphEdit edit)
    {
        bool[] isRuledOut = ascent.EdgesRuledOut(costToBeat - branch.FixedCost);
        int deleted = 0;
        for (int edge = 0; edge < isRuledOut.Length; edge++)
        {
            if (isRuledOut[edge] && !edit.IsDeleted(edge))
            {
                edit.Delete(edge);
                deleted++;
            }
        }
        return deleted;
    }

    /// <summary>Queues one branch without a junction and one with it. Both keep the edit's deletions.</summary>
    private void Split(Reduction branch, GraphEdit edit, SteinerTree tree, long bound)
    {
        // With terminals alone the tree is a minimum spanning tree, and it has been offered.
        var problem = branch.Problem;
        if (problem.Terminals.Length == problem.NodeCount)
            return;
        int junction = BusiestJunction(problem, tree);

        var withJunction = new GraphEdit(branch);
        withJunction.KeepOnly(Enumerable.Range(0, problem.EdgeCount).Where(edge => !edit.IsDeleted(edge)));
        withJunction.MakeTerminal(junction);

        foreach (var arc in problem.Graph.ArcsOf(junction))
            edit.Delete(arc.Edge);

        Enqueue(edit.Finish(), bound);
        Enqueue(withJunction.Finish(), bound);
    }

    /// <summary>The non-terminal with the most edges in the tree. Ties go to the one whose edges cost most.</summary>
    private static int BusiestJunction(SteinerProblem problem, SteinerTree tree)
    {
        int[] degree = new int[problem.NodeCount];
        long[] cost = new long[problem.NodeCount];
        foreach (int number in tree.Edges)
        {
            var edge = problem.Graph.Edges[number];
            degree[edge.From]++;
            degree[edge.To]++;
            cost[edge.From] += edge.Cost;
            cost[edge.To] += edge.Cost;
        }
        var junctions = Enumerable.Range(0, problem.NodeCount).Where(node => !problem.IsTerminal[node]);
        return junctions.MaxBy(node => (degree[node], cost[node]));
    }

    /// <summary>A null branch has no tree, and is dropped.</summary>
    private void Enqueue(Reduction? branch, long bound)
    {
        if (branch is null)
            return;
        open.Enqueue(branch, new Priority(bound, branchCount));
        branchCount++;
    }

    private void Offer(Reduction branch, SteinerTree tree)
    {
        if (branch.FixedCost + tree.Cost >= costToBeat)
            return;
        best = branch.Expand(tree.Edges);
        costToBeat = best.Cost;
    }

    /// <param name="Tree">Null if none was found below the cost to beat.</param>
    /// <param name="Bound">No higher than the cost to beat, or than the tree's cost.</param>
    /// <param name="Work">The work that was done.</param>
    public readonly record struct Result(SteinerTree? Tree, long Bound, long Work);

    /// <summary>The lowest bound goes first, and among equals the newest branch.</summary>
    private readonly record struct Priority(long Bound, int BranchNumber) : IComparable<Priority>
    {
        public int CompareTo(Priority other) =>
            Bound != other.Bound ? Bound.CompareTo(other.Bound) : other.BranchNumber.CompareTo(BranchNumber);
    }
}
