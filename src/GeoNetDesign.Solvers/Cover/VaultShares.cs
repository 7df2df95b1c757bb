using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Shares each vault's fixed cost among the cables that start there. Under any shares the trees come apart, and their best coverings
/// add up to a bound. Subgradient steps move the shares to the cables that weld.
/// </summary>
internal sealed class VaultShares
{
    private const int MostRounds = 400;
    private const int ChoicesForRounds = 30_000_000;
    private const int RoundsOfPatience = 8;

    private readonly CoverProblem problem;
    private readonly int[][] copies;
    private double[][] shares;

    public VaultShares(CoverProblem problem)
    {
        this.problem = problem;
        copies =
        [
            .. Enumerable
                .Range(0, problem.Cables.Length)
                .Where(cable => problem.Incoming[cable].Length > 0)
                .GroupBy(cable => problem.Cables[cable].Vault)
                .Select(vault => vault.ToArray()),
        ];
        shares = Array.ConvertAll(copies, vault =>
            Array.ConvertAll(vault, _ => (double)problem.WeldFixed / vault.Length)
        );
    }

    /// <summary>For each cable.</summary>
    public long[] Current => ByCable(shares);

    /// <summary>Improves the shares. Gives a bound on all coverings among the choices, and the best plan known.</summary>
    public (long Bound, CoverPlan Plan) Balance(Choices choices, CoverPlan best, SearchBudget effort)
    {
        double[][] trial = Array.ConvertAll(shares, vault => vault.ToArray());
        long bound = long.MinValue;
        double pace = 1;
        for (
            int round = 0, idle = 0;
            round == 0
                || (
                    round < Math.Min(MostRounds, ChoicesForRounds / (choices.Count + 1))
                    && bound < best.Cost
                    && pace > 0.004
                    && !effort.IsSpent()
                );
            round++
        )
        {
            var (cost, welding) = Cheapest(choices, ByCable(trial), ref best);
            if (cost > bound)
                (bound, shares, idle) = (cost, Array.ConvertAll(trial, vault => vault.ToArray()), 0);
            else if (++idle == RoundsOfPatience)
                (pace, idle) = (pace / 2, 0);

            // Where one cable welds, the others there may do so for nothing.
            var open = welding.Select(cable => problem.Cables[cable].Vault).ToHashSet();
            if (round % 4 == 0)
                Cheapest(
                    choices,
                    Array.ConvertAll(problem.Cables, cable => open.Contains(cable.Vault) ? 0 : problem.WeldFixed),
                    ref best
                );

            var unpaid = Enumerable
                .Range(0, copies.Length)
                .Where(v =>
                    open.Contains(problem.Cables[copies[v][0]].Vault)
                    && copies[v].Where((cable, i) => trial[v][i] > 0 && !welding.Contains(cable)).Any()
                )
                .ToList();
            foreach (int v in unpaid)
            {
                for (int i = 0; i < copies[v].Length; i++)
                    trial[v][i] += welding.Contains(copies[v][i]) ? 2 * pace * (best.Cost - cost) / unpaid.Count : 0;
                Shares.Fit(trial[v], problem.WeldFixed);
            }
            if (unpaid.Count == 0)
                break;
        }
        return (bound, best);
    }

    private (long Cost, HashSet<int> Welding) Cheapest(Choices choices, long[] weldFixed, ref CoverPlan best)
    {
        long[] costs = choices.Price(weldFixed);
        var steps = choices.Cheapest(costs, weldFixed).ToList();
        var welding = steps.Select(step => step.Way.WeldsAt).Where(cable => cable >= 0).ToHashSet();
        if (
            steps.Sum(step => step.Way.Cost)
                + welding.DistinctBy(cable => problem.Cables[cable].Vault).Count() * problem.WeldFixed
            < best.Cost
        )
            best = choices.PlanOf(steps);
        return (costs.Take(problem.Trees.Length).Sum(), welding);
    }

    private long[] ByCable(double[][] amounts)
    {
        long[] byCable = new long[problem.Cables.Length];
        foreach (var (vault, amount) in copies.Zip(amounts))
        {
            long[] whole = new long[vault.Length];
            Shares.MakeWhole(amount, problem.WeldFixed, whole);
            foreach (var (cable, share) in vault.Zip(whole))
                byCable[cable] = share;
        }
        return byCable;
    }
}
