using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// The exact dynamic programme under the maintenance rule. A subtree's cost depends only on where the cables that
/// enter it start. Which children a node splices for is a knapsack on their buffer tubes, so the work is polynomial
/// in its degree.
/// </summary>
internal sealed class MaintenanceProgramme
{
    private const long Impossible = long.MaxValue / 4;

    private readonly DuctProblem problem;
    private readonly int[][] children;

    // The cost of each subtree if its cables start at its parent.
    private readonly long[] costFromParent;

    // The cost of each subtree if its cables start just above the top that was priced last.
    private readonly long[] costFromAbove;

    // For so many of a node's children and so many tubes spliced, the least that those children cost.
    private readonly long[][] knapsack;

    private MaintenanceProgramme(DuctProblem problem)
    {
        this.problem = problem;
        int nodes = problem.Ducts.Length;
        children = new int[nodes][];
        for (int node = 0; node < nodes; node++)
            children[node] = [.. problem.ChildrenOf(node)];
        costFromParent = new long[nodes];
        costFromAbove = new long[nodes];

        int mostChildren = children.Max(siblings => siblings.Length);
        knapsack = new long[mostChildren + 1][];
        for (int i = 0; i < knapsack.Length; i++)
            knapsack[i] = new long[problem.LargestCable + 1];
    }

    public static DuctPlan Solve(DuctProblem problem, SearchBudget budget)
    {
        var programme = new MaintenanceProgramme(problem);
        programme.PriceAllSubtrees(budget);
        return programme.ReadPlan();
    }

    private void PriceAllSubtrees(SearchBudget budget)
    {
        for (int node = problem.Ducts.Length - 1; node > 0; node--)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            int tubes = problem.TubesInDuct[node];
            bool fitsOneSplice = tubes > 0 && tubes <= problem.LargestCable;
            costFromParent[node] = fitsOneSplice ? PriceSubtree(node) : Impossible;
        }
    }

    /// <summary>The cost of a subtree whose cables start at the parent of its top.</summary>
    private long PriceSubtree(int top)
    {
        int start = problem.Ducts[top].Parent;
        for (int node = problem.SubtreeEnds[top] - 1; node >= top; node--)
            costFromAbove[node] = BestChoice(node, start).Cost;
        return costFromAbove[top];
    }

    /// <summary>Only one row of costs is kept, so each subtree whose cables start anew is priced again.</summary>
    private DuctPlan ReadPlan()
    {
        bool[] startsAtParent = new bool[problem.Ducts.Length];
        bool[] isServedBySplice = new bool[problem.Ducts.Length];
        var tops = new Stack<int>(children[0]);
        while (tops.TryPop(out int top))
        {
            PriceSubtree(top);
            int node = top;
            while (node < problem.SubtreeEnds[top])
            {
                if (node != top && startsAtParent[node])
                {
                    // This subtree gets a turn of its own.
                    tops.Push(node);
                    node = problem.SubtreeEnds[node];
                    continue;
                }
                var choice = BestChoice(node, problem.Ducts[top].Parent);
                isServedBySplice[node] = choice.IsServedBySplice;
                MarkSplicedChildren(node, choice.TubesSpliced, startsAtParent);
                node++;
            }
        }
        return DuctPlan.FromChoices(problem, startsAtParent, isServedBySplice);
    }

    /// <summary>What a node should do if the cables that reach it begin at the start. It fills the knapsack.</summary>
    private Choice BestChoice(int node, int start)
    {
        int mostTubes = FillKnapsack(node);
        long[] childrenCosts = knapsack[children[node].Length];
        int demand = problem.Ducts[node].Demand;
        long ownCable = demand > 0 ? problem.CheapestSize(start, node, demand, isSpliced: false).Cost : 0;

        var best = new Choice(childrenCosts[0] + ownCable, TubesSpliced: 0, IsServedBySplice: false);
        for (int tubes = 1; tubes <= mostTubes; tubes++)
        {
            long below = childrenCosts[tubes] + problem.SpliceCosts[tubes];
            if (below >= best.Cost)
                continue;
            if (demand > 0 && tubes + demand <= problem.LargestCable)
            {
                long inOneCable = below + SplicedCableCost(start, node, tubes + demand);
                if (inOneCable < best.Cost)
                    best = new Choice(inOneCable, tubes, IsServedBySplice: true);
            }
            long apart = below + SplicedCableCost(start, node, tubes) + ownCable;
            if (apart < best.Cost)
                best = new Choice(apart, tubes, IsServedBySplice: false);
        }
        return best;
    }

    private long SplicedCableCost(int from, int to, int tubes) =>
        problem.CheapestSize(from, to, tubes, isSpliced: true).Cost;

    /// <summary>Each child's cables pass the node or start at it. Returns the most tubes that can be spliced.</summary>
    private int FillKnapsack(int node)
    {
        int mostTubes = 0;
        knapsack[0][0] = 0;
        for (int i = 0; i < children[node].Length; i++)
        {
            int child = children[node][i];
            int childTubes = problem.TubesInDuct[child];
            int mostBefore = mostTubes;
            if (childTubes <= problem.LargestCable)
                mostTubes = Math.Min(problem.LargestCable, mostTubes + childTubes);

            long[] before = knapsack[i];
            long[] after = knapsack[i + 1];
            for (int tubes = 0; tubes <= mostTubes; tubes++)
            {
                long cost = Impossible;
                if (tubes <= mostBefore)
                    cost = Math.Min(cost, before[tubes] + costFromAbove[child]);
                if (tubes >= childTubes)
                    cost = Math.Min(cost, before[tubes - childTubes] + costFromParent[child]);
                after[tubes] = cost;
            }
        }
        return mostTubes;
    }

    /// <summary>Traces the last knapsack back, to the children that make up so many spliced tubes.</summary>
    private void MarkSplicedChildren(int node, int tubes, bool[] startsAtParent)
    {
        for (int i = children[node].Length - 1; tubes > 0; i--)
        {
            int child = children[node][i];
            int rest = tubes - problem.TubesInDuct[child];
            if (rest >= 0 && knapsack[i + 1][tubes] == knapsack[i][rest] + costFromParent[child])
            {
                startsAtParent[child] = true;
                tubes = rest;
            }
        }
    }

    private readonly record struct Choice(long Cost, int TubesSpliced, bool IsServedBySplice);
}
