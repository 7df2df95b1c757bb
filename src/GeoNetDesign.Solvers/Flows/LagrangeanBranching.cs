using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// The branch and bound of Cruz and Mateus, with <see cref="LagrangeanRelaxation"/> for its bounds and solutions. A
/// controller hands the newest open subproblems to workers. Each branches depth first for a while, and hands back what
/// is left. The method is exact if it finishes, but its bound is weak, so it finishes only on small networks.
/// </summary>
internal static class LagrangeanBranching
{
    // Workers come in a fixed number, not by the threads, so that the result is the same on any machine.
    private const int Workers = 8;

    // A step is one link in one subgradient round.
    private const long StepsInATurn = 400_000;
    private const long UsualSteps = 400_000_000;
    private const int RoundsAtTheRoot = 60;
    private const int RoundsBelowTheRoot = 2;

    /// <param name="network">Every demand must be reachable.</param>
    /// <param name="capacities">The paper's M: the most that each link could ever carry.</param>
    /// <param name="budget">What may be spent.</param>
    public static Solved<FlowTree> Solve(FlowNetwork network, long[] capacities, SearchBudget budget)
    {
        var best = FlowTree.FromCheapestPaths(network, link => network.Links[link].UnitCost);
        List<BranchNode> open = [BranchNode.Root];
        long steps = 0;
        while (open.Count > 0 && !budget.IsSpent() && (budget.FillsTime || steps < UsualSteps))
        {
            budget.Report(RunActivity.Branching, budget.Done((double)steps / UsualSteps));
            foreach (var turn in HandOutNewest(open, best, capacities, budget))
            {
                if (turn.Best.Cost < best.Cost)
                    best = turn.Best;
                steps += turn.Steps;
                open.AddRange(turn.StillOpen);
            }
            open.RemoveAll(node => node.Bound >= best.Cost);
        }
        long bound = open.Select(node => node.Bound).Append(best.Cost).Min();
        return new Solved<FlowTree>(best, best.Cost, bound, "lagrangean");
    }

    /// <summary>Takes a subproblem for each worker off the end of the list, and runs their turns.</summary>
    private static Turn[] HandOutNewest(List<BranchNode> open, FlowTree best, long[] capacities, SearchBudget budget)
    {
        int count = Math.Min(Workers, open.Count);
        var newest = open[^count..];
        open.RemoveRange(open.Count - count, count);
        return Trials.All(count, budget, worker => RunTurn(newest[worker], best, capacities, budget));
    }

    private static Turn RunTurn(BranchNode first, FlowTree best, long[] capacities, SearchBudget budget)
    {
        List<BranchNode> open = [first];
        long steps = 0;
        while (open.Count > 0 && steps < StepsInATurn && !budget.IsSpent())
        {
            var node = open[^1];
            open.RemoveAt(open.Count - 1);
            int rounds = node == BranchNode.Root ? RoundsAtTheRoot : RoundsBelowTheRoot;
            steps += (long)rounds * best.Network.Links.Length;
            if (node.Bound >= best.Cost)
                continue;

            var relaxation = new LagrangeanRelaxation(node, capacities, best);
            int link = relaxation.Run(rounds, budget);
            best = relaxation.Best;
            if (link == Link.None)
                continue;
            open.Add(node.With(link, LinkState.Closed, relaxation.Bound));
            open.Add(node.With(link, LinkState.Open, relaxation.Bound));
        }
        return new Turn(best, open, steps);
    }

    /// <summary>What a worker hands back.</summary>
    private sealed record Turn(FlowTree Best, List<BranchNode> StillOpen, long Steps);
}
