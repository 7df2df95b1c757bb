using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The exact search: reduce, bound by dual ascent, find a tree among the tight edges, delete what the reduced costs rule out,
/// and when that stalls, branch on whether a junction is in the tree. The branch with the lowest bound goes first, so when the
/// work runs out there is still a bound.
/// </summary>
internal sealed class BranchAndBound
{
    // The shares of the edges that must have gone for the same step to be repeated.
    private const double WorthAnotherReduction = 0.1;
    private const double WorthAnotherAscent = 0.05;

    private readonly SeededRandom random;
    private readonly SearchBudget effort;
    private readonly PriorityQueue<Reduction, (long Bound, int Order)> open = new();
    private long workLeft;
    private long toBeat;
    private SteinerTree? best;
    private int branches;

    private BranchAndBound(long toBeat, long work, SeededRandom random, SearchBudget effort) =>
        (this.toBeat, workLeft, this.random, this.effort) = (toBeat, work, random, effort);

    /// <summary>
    /// Looks for a tree of the reduction's original that costs less than <paramref name="toBeat"/>. The bound is no higher than
    /// that or the tree found. Work is counted in edges, once for each round on them.
    /// </summary>
    public static (SteinerTree? Tree, long Bound, long Work) Solve(
        Reduction reduction,
        long toBeat,
        long work,
        SeededRandom random,
        SearchBudget effort
    )
    {
        var search = new BranchAndBound(toBeat, work, random, effort);
        search.open.Enqueue(reduction, (reduction.FixedCost, 0));
        while (search.open.TryPeek(out var branch, out var rank) && rank.Bound < search.toBeat && !search.IsOver)
        {
            search.open.Dequeue();
            search.Explore(branch, rank.Bound);
        }
        return (
            search.best,
            Math.Min(search.toBeat, search.open.TryPeek(out _, out var lowest) ? lowest.Bound : long.MaxValue),
            work - search.workLeft
        );
    }

    private bool IsOver => workLeft <= 0 || effort.IsSpent();

    private void Explore(Reduction branch, long bound)
    {
        while (true)
        {
            branch = Reducer.Reduce(branch, WorthAnotherReduction, effort);
            var problem = branch.Problem;
            if (branch.IsSolved)
            {
                Offer(branch, new SteinerTree([], 0));
                return;
            }

            workLeft -= problem.EdgeCount + 20;
            var ascent = new DualAscent(problem, AnyTerminal(problem), null, effort);
            if ((bound = Math.Max(bound, branch.FixedCost + ascent.Bound)) >= toBeat)
                return;
            if (effort.IsSpent())
            {
                Keep(branch, bound);
                return;
            }
            var tree = LocalSearch.Improve(problem, AscendAndPrune.Quickly(problem, ascent), effort);
            Offer(branch, tree);

            var edit = new GraphEdit(branch);
            var guided = new DualAscent(problem, AnyTerminal(problem), tree, effort);
            if ((bound = Math.Max(bound, branch.FixedCost + guided.Bound)) >= toBeat)
                return;
            int deleted = DeleteBeyond(ascent, branch, edit) + DeleteBeyond(guided, branch, edit);
            if (deleted < WorthAnotherAscent * problem.EdgeCount && !IsOver)
            {
                Branch(branch, edit, tree, bound);
                return;
            }
            if (edit.Finish() is not { } smaller)
                return;
            branch = smaller;
            if (IsOver)
            {
                Keep(branch, bound);
                return;
            }
        }
    }

    private int AnyTerminal(SteinerProblem problem) => problem.Terminals[random.Below(problem.Terminals.Length)];

    private int DeleteBeyond(DualAscent ascent, Reduction branch, GraphEdit edit)
    {
        bool[] beyond = ascent.EdgesBeyond(toBeat - branch.FixedCost);
        int deleted = 0;
        for (int e = 0; e < beyond.Length; e++)
        {
            if (beyond[e] && !edit.IsDeleted(e))
            {
                edit.Delete(e);
                deleted++;
            }
        }
        return deleted;
    }

    /// <summary>Branches on the non-terminal that the tree leans on most: first by its edges in the tree, then by their cost.</summary>
    private void Branch(Reduction branch, GraphEdit without, SteinerTree tree, long bound)
    {
        // With terminals alone the tree is a minimum spanning tree, and has been offered.
        var problem = branch.Problem;
        if (problem.Terminals.Length == problem.NodeCount)
            return;
        var load = new (int Edges, long Cost)[problem.NodeCount];
        foreach (int e in tree.Edges)
        {
            var (a, b, _, cost) = problem.Graph.Edges[e];
            (load[a], load[b]) = ((load[a].Edges + 1, load[a].Cost + cost), (load[b].Edges + 1, load[b].Cost + cost));
        }
        int junction = Enumerable
            .Range(0, problem.NodeCount)
            .Where(node => !problem.IsTerminal[node])
            .MaxBy(node => load[node]);
        var with = new GraphEdit(branch);
        with.KeepOnly(Enumerable.Range(0, problem.EdgeCount).Where(e => !without.IsDeleted(e)));
        with.MakeTerminal(junction);
        foreach (var arc in problem.Graph.ArcsOf(junction))
            without.Delete(arc.Edge);
        Keep(without.Finish(), bound);
        Keep(with.Finish(), bound);
    }

    private void Keep(Reduction? branch, long bound)
    {
        if (branch is not null)
            open.Enqueue(branch, (bound, -++branches));
    }

    private void Offer(Reduction branch, SteinerTree tree)
    {
        if (branch.FixedCost + tree.Cost < toBeat)
            toBeat = (best = branch.Expand(tree.Edges)).Cost;
    }
}
