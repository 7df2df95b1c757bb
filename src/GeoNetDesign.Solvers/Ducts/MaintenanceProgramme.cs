using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// The exact dynamic programme under the maintenance rule. A subtree's cost depends only on where the cables that enter it are born.
/// Which children a node splices for is a knapsack on their modules, so the work is polynomial in its degree.
/// </summary>
internal sealed class MaintenanceProgramme
{
    private const long Impossible = long.MaxValue / 4;

    private readonly DuctProblem problem;
    private readonly int[][] children;

    // The cost of each subtree: if its cables are born at its parent, and if they are born at the node in hand.
    private readonly long[] bornAtParent,
        bornAbove;

    // For so many of a node's children and so many modules welded, the least that those children cost.
    private readonly long[][] knapsack;

    private MaintenanceProgramme(DuctProblem problem)
    {
        (this.problem, children) = (
            problem,
            [.. Enumerable.Range(0, problem.Ducts.Length).Select(node => problem.ChildrenOf(node).ToArray())]
        );
        (bornAtParent, bornAbove) = (new long[children.Length], new long[children.Length]);
        knapsack =
        [
            .. Enumerable.Range(0, children.Max(each => each.Length) + 1).Select(_ => new long[problem.Largest + 1]),
        ];
    }

    public static DuctPlan Solve(DuctProblem problem, SearchBudget effort)
    {
        var programme = new MaintenanceProgramme(problem);
        for (int node = problem.Ducts.Length - 1; node > 0; node--)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            programme.bornAtParent[node] =
                problem.Active[node] is > 0 and int modules && modules <= problem.Largest
                    ? programme.Price(node)
                    : Impossible;
        }

        // Only one row of costs is kept, so each subtree that starts anew is priced again to read its choices.
        bool[] isBornAtParent = new bool[problem.Ducts.Length],
            takesModules = new bool[problem.Ducts.Length];
        var waiting = new Stack<int>(programme.children[0]);
        while (waiting.TryPop(out int top))
        {
            programme.Price(top);
            for (
                int node = top;
                node < problem.Ends[top];
                node = node != top && isBornAtParent[node] ? problem.Ends[node] : node + 1
            )
            {
                if (node != top && isBornAtParent[node])
                    continue;
                (_, int welded, takesModules[node]) = programme.Best(node, problem.Ducts[top].Parent);
                foreach (int child in programme.Spliced(node, welded))
                {
                    isBornAtParent[child] = true;
                    waiting.Push(child);
                }
            }
        }
        return DuctPlan.Of(problem, node => isBornAtParent[node], node => takesModules[node]);
    }

    /// <summary>Prices a subtree with its cables born at its parent.</summary>
    private long Price(int top)
    {
        for (int node = problem.Ends[top] - 1; node >= top; node--)
            bornAbove[node] = Best(node, problem.Ducts[top].Parent).Cost;
        return bornAbove[top];
    }

    private (long Cost, int Welded, bool TakesModules) Best(int node, int birth)
    {
        int demand = problem.Ducts[node].Demand,
            most = 0;
        knapsack[0][0] = 0;
        for (int i = 0; i < children[node].Length; i++)
        {
            int child = children[node][i],
                modules = problem.Active[child],
                before = most;
            most = modules <= problem.Largest ? Math.Min(problem.Largest, most + modules) : most;
            for (int welded = 0; welded <= most; welded++)
            {
                long passing = welded <= before ? knapsack[i][welded] + bornAbove[child] : Impossible;
                knapsack[i + 1][welded] = Math.Min(
                    Impossible,
                    welded < modules ? passing : Math.Min(passing, knapsack[i][welded - modules] + bornAtParent[child])
                );
            }
        }

        long[] costs = knapsack[children[node].Length];
        long ownCable = demand > 0 ? problem.Cheapest(birth, node, demand, isSpliced: false).Cost : 0;
        (long Cost, int Welded, bool TakesModules) best = (costs[0] + ownCable, 0, false);
        for (int welded = 1; welded <= most; welded++)
        {
            long spliced = costs[welded] + problem.WeldCosts[welded];
            if (spliced >= best.Cost)
                continue;
            if (
                demand > 0
                && welded + demand <= problem.Largest
                && spliced + problem.Cheapest(birth, node, welded + demand, isSpliced: true).Cost is var shared
                && shared < best.Cost
            )
                best = (shared, welded, true);
            if (
                spliced + problem.Cheapest(birth, node, welded, isSpliced: true).Cost + ownCable is var apart
                && apart < best.Cost
            )
                best = (apart, welded, false);
        }
        return best;
    }

    /// <summary>The children that make up so many welds in the last knapsack.</summary>
    private IEnumerable<int> Spliced(int node, int welded)
    {
        for (int i = children[node].Length - 1; welded > 0; i--)
        {
            int child = children[node][i];
            if (
                welded >= problem.Active[child]
                && knapsack[i + 1][welded] == knapsack[i][welded - problem.Active[child]] + bornAtParent[child]
            )
            {
                welded -= problem.Active[child];
                yield return child;
            }
        }
    }
}
