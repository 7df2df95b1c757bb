using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// The equip stage: chooses technologies, and with them equipment and cables. Every method keeps the delay limit, or
/// throws <see cref="InfeasibleException"/> if nothing can. All are heuristics except <see cref="EquipMethod.Best"/>,
/// which also gives a lower bound, and is exact where its integer model finishes.
/// </summary>
internal static class EquipSolver
{
    // The integer model takes seconds on the first many hops, and its relaxation on the second. Beyond the third, even
    // that takes minutes.
    private const int MostHopsForModel = 150;
    private const int MostHopsForRelaxation = 1000;
    private const int MostHopsGivenTime = 2000;

    private const int UsualBranchNodes = 50;
    private const double SearchShareBeforeModel = 0.5;

    /// <param name="problem">The problem.</param>
    /// <param name="method">How to search.</param>
    /// <param name="budget">The time.</param>
    /// <param name="known">
    /// A technology for each hop that keeps every rule. The result then keeps them too, and costs no more.
    /// </param>
    public static Solved<EquipPlan> Solve(
        EquipProblem problem,
        EquipMethod method,
        SearchBudget budget,
        byte[]? known = null
    )
    {
        var hops = new HopIndex(problem);
        if (method == EquipMethod.Best)
            return SolveWithBound(hops, known, budget);

        byte[] found = method switch
        {
            EquipMethod.Dbh => EquipStarts.DelayBound(hops),
            EquipMethod.Dbesh => EquipStarts.EquipmentSaver(hops),
            EquipMethod.Sh => EquipStarts.Sonet(hops),
            EquipMethod.Quick => EquipSearch.Quick(hops, budget),
            _ => EquipSearch.Published(hops, new SeededRandom(budget.Seed), budget),
        };
        return Result(new EquipPlan(hops, Better(hops, found, known)), bound: null, method);
    }

    /// <summary>Tabu search, and from its result the integer model if the problem is small enough for that.</summary>
    private static Solved<EquipPlan> SolveWithBound(HopIndex hops, byte[]? known, SearchBudget budget)
    {
        bool usesModel = UsesModel(hops, budget);
        var searchBudget = usesModel ? budget.LimitedToUsualSteps().Share(SearchShareBeforeModel) : budget;
        byte[] technologies = Better(hops, EquipSearch.MultiStart(hops, known, searchBudget), known);
        var plan = new EquipPlan(hops, technologies);
        if (!plan.IsWithinLeases)
            return Result(plan, bound: null, EquipMethod.Best);

        long bound = EquipBound.Compute(hops);
        if (UsesRelaxation(hops, budget) && bound < plan.Cost)
            bound = Math.Max(bound, EquipModel.SolveRelaxation(hops, technologies, budget));
        if (usesModel && bound < plan.Cost)
        {
            var exact = EquipModel.Solve(hops, technologies, UsualBranchNodes, budget);
            plan = new EquipPlan(hops, exact.Technologies);
            bound = Math.Max(bound, exact.Bound);
        }
        return Result(plan, bound, EquipMethod.Best);
    }

    private static bool UsesModel(HopIndex hops, SearchBudget budget) =>
        hops.Count <= (budget.FillsTime ? MostHopsGivenTime : MostHopsForModel);

    private static bool UsesRelaxation(HopIndex hops, SearchBudget budget) =>
        hops.Count > MostHopsForModel && (UsesModel(hops, budget) || hops.Count <= MostHopsForRelaxation);

    private static byte[] Better(HopIndex hops, byte[] found, byte[]? known)
    {
        if (known is null)
            return found;
        var loading = new Loading(hops, found);
        return loading.IsWithinLeases && loading.Cost <= new Loading(hops, known).Cost ? found : known;
    }

    private static Solved<EquipPlan> Result(EquipPlan plan, long? bound, EquipMethod method) =>
        new(plan, plan.Cost, bound, NameOf(method));

    private static string NameOf(EquipMethod method) =>
        method switch
        {
            EquipMethod.Best => "best",
            EquipMethod.Dbh => "dbh",
            EquipMethod.Dbesh => "dbesh",
            EquipMethod.Sh => "sh",
            EquipMethod.Quick => "quick",
            _ => "tabu",
        };
}
