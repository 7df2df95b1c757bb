namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Traces a pass back from the exchanges to the leaves, and gathers its nearly best coverings in a
/// <see cref="StateGraph"/>. A pass stores no transitions, so they are found again from its beams.
/// </summary>
internal sealed class StateGraphBuilder
{
    // Beyond this many, each further state gets only its best transition.
    private const int MostTransitions = 400_000;

    private readonly TreePass pass;
    private readonly CoverProblem problem;
    private readonly bool keepsOnlyBest;
    private readonly StateGraph graph;
    private readonly CoverPacking packing;
    private readonly Dictionary<Covering, bool> isPackable = [];

    // For each cable, the states along it that the cables nearer the exchange can use.
    private readonly OrderedDictionary<Covering, Target>[] targetsOn;

    private StateGraphBuilder(TreePass pass, bool keepsOnlyBest)
    {
        this.pass = pass;
        this.keepsOnlyBest = keepsOnlyBest;
        problem = pass.Problem;
        graph = new StateGraph(problem, pass.Code);
        packing = new CoverPacking(problem.Sizes);
        targetsOn = Array.ConvertAll(problem.Cables, _ => new OrderedDictionary<Covering, Target>());
    }

    /// <summary>The coverings in which each tree costs at most <paramref name="margin"/> more than its best.</summary>
    public static StateGraph Build(TreePass pass, long margin) =>
        new StateGraphBuilder(pass, keepsOnlyBest: false).TraceTrees(margin);

    /// <summary>One best covering of a pass.</summary>
    public static CoverPlan BestPlan(TreePass pass)
    {
        var graph = new StateGraphBuilder(pass, keepsOnlyBest: true).TraceTrees(margin: 0);
        var solution = graph.Trace(state => graph.TransitionsTo(state)[0]);
        return graph.BuildPlan(solution);
    }

    private StateGraph TraceTrees(long margin)
    {
        for (int tree = 0; tree < problem.Trees.Length; tree++)
            graph.AddState();
        for (int tree = 0; tree < problem.Trees.Length; tree++)
        {
            TraceRoot(tree, margin);
            foreach (int cable in problem.Trees[tree].Reverse())
                TraceCable(cable);
        }
        return graph;
    }

    private void TraceRoot(int tree, long margin)
    {
        int root = problem.Trees[tree][^1];
        var beam = pass.Leaving[root];
        long allowance = beam.Best.Cost + margin;
        var nearlyBest = beam.States.TakeWhile(state => state.Cost <= allowance);
        foreach (var state in AllOrBest(nearlyBest, state => state.Cost))
        {
            int source = AddTarget(targetsOn[root], state.Covers, allowance);
            graph.AddTransition(tree, new Transition(source, Second: Transition.None, Cost: 0, Transition.None));
        }
    }

    /// <summary>Undoes the step at a cable's vault, and then the merges of the cables that come in.</summary>
    private void TraceCable(int cable)
    {
        var sums = TraceVault(cable);
        for (int i = problem.Incoming[cable].Length - 1; i >= 0; i--)
            sums = TraceMerge(sums, pass.Merged[cable][i], problem.Incoming[cable][i]);
    }

    /// <summary>Gives the arriving states from which the cable's targets can be made.</summary>
    private OrderedDictionary<Covering, Target> TraceVault(int cable)
    {
        OrderedDictionary<Covering, Target> arriving = [];
        foreach (var (covers, target) in targetsOn[cable])
        {
            graph.SetCovering(target.State, cable, covers);
            var passages = FindPassages(cable, covers, target.Allowance);
            foreach (var passage in AllOrBest(passages, passage => passage.From.Cost + passage.CostWithFixed))
            {
                int source = AddTarget(arriving, passage.From.Covers, target.Allowance - passage.CostWithFixed);
                int splicedCable = passage.Splices ? cable : Transition.None;
                graph.AddTransition(target.State, new Transition(source, Transition.None, passage.Cost, splicedCable));
            }
        }
        return arriving;
    }

    /// <summary>The ways through a cable's vault to a covering, at a total cost within the allowance.</summary>
    private List<VaultPassage> FindPassages(int cable, Covering leaving, long allowance)
    {
        var terms = pass.Terms[cable];
        Span<int> leavingCounts = stackalloc int[problem.Sizes.Length];
        Span<int> change = stackalloc int[problem.Sizes.Length];
        pass.Code.Decode(leaving, leavingCounts);
        long coverCost = terms.CostOfCovers(leavingCounts);

        List<VaultPassage> passages = [];
        foreach (var from in pass.Arriving(cable).States)
        {
            if (from.Cost + coverCost > allowance)
                continue;
            long splicedFibres = CountChange(from.Covers, leavingCounts, change);
            bool splices = splicedFibres > 0;
            long cost = coverCost + splicedFibres * terms.SplicePerFibre;
            long costWithFixed = splices ? cost + terms.SpliceFixed : cost;
            if (from.Cost + costWithFixed > allowance)
                continue;
            if (!splices || IsPackable(leaving - from.Covers, change))
                passages.Add(new VaultPassage(from, cost, costWithFixed, splices));
        }
        return passages;
    }

    /// <summary>Writes the covers that leave less those that arrive, and gives the fibres that are spliced.</summary>
    private long CountChange(Covering arriving, ReadOnlySpan<int> leavingCounts, Span<int> change)
    {
        pass.Code.Decode(arriving, change);
        long splicedFibres = 0;
        for (int size = 0; size < change.Length; size++)
        {
            change[size] = leavingCounts[size] - change[size];
            int ending = Math.Max(0, -change[size]);
            splicedFibres += ending * problem.Sizes[size];
        }
        return splicedFibres;
    }

    private bool IsPackable(Covering difference, ReadOnlySpan<int> change)
    {
        if (!isPackable.TryGetValue(difference, out bool packable))
        {
            packable = packing.Pack(change) is not null;
            isPackable[difference] = packable;
        }
        return packable;
    }

    /// <summary>
    /// Splits each sum into a state of the child that was merged last, and one of the beam before that merge. Gives
    /// the latter.
    /// </summary>
    private OrderedDictionary<Covering, Target> TraceMerge(
        OrderedDictionary<Covering, Target> sums,
        Beam before,
        int child
    )
    {
        OrderedDictionary<Covering, Target> targetsBefore = [];
        var childCosts = pass.Leaving[child].States.ToDictionary(state => state.Covers, state => state.Cost);
        foreach (var (sum, target) in sums)
        {
            var splits = FindSplits(sum, target.Allowance, before, childCosts);
            foreach (var split in AllOrBest(splits, split => split.Before.Cost + split.ChildCost))
            {
                int first = AddTarget(
                    targetsOn[child],
                    sum - split.Before.Covers,
                    target.Allowance - split.Before.Cost
                );
                int second = Transition.None;
                if (before != Beam.NoCables)
                    second = AddTarget(targetsBefore, split.Before.Covers, target.Allowance - split.ChildCost);
                graph.AddTransition(target.State, new Transition(first, second, Cost: 0, Transition.None));
            }
        }
        return targetsBefore;
    }

    private static List<Split> FindSplits(
        Covering sum,
        long allowance,
        Beam before,
        Dictionary<Covering, long> childCosts
    )
    {
        List<Split> splits = [];
        foreach (var state in before.States)
        {
            if (childCosts.TryGetValue(sum - state.Covers, out long childCost) && state.Cost + childCost <= allowance)
                splits.Add(new Split(state, childCost));
        }
        return splits;
    }

    /// <summary>All the candidates while the graph has room for them, and otherwise the cheapest.</summary>
    private IEnumerable<T> AllOrBest<T>(IEnumerable<T> candidates, Func<T, long> costOf)
    {
        if (graph.TransitionCount >= MostTransitions)
            graph.IsComplete = false;
        if (graph.IsComplete && !keepsOnlyBest)
            return candidates;
        return [candidates.MinBy(costOf)!];
    }

    /// <summary>Gives the covering's state in the graph. A known target keeps the larger allowance.</summary>
    private int AddTarget(OrderedDictionary<Covering, Target> targets, Covering covers, long allowance)
    {
        if (targets.TryGetValue(covers, out var known))
        {
            targets[covers] = known with { Allowance = Math.Max(known.Allowance, allowance) };
            return known.State;
        }
        int state = graph.AddState();
        targets[covers] = new Target(state, allowance);
        return state;
    }

    /// <summary>A state that is part of a nearly best covering if it can be reached within the allowance.</summary>
    private readonly record struct Target(int State, long Allowance);

    /// <summary>A way from an arriving state through a vault and along its cable.</summary>
    private readonly record struct VaultPassage(CoverState From, long Cost, long CostWithFixed, bool Splices);

    /// <summary>A state before a merge, and the cost of the child's state that completes it to a given sum.</summary>
    private readonly record struct Split(CoverState Before, long ChildCost);
}
