using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// An integer programme that settles exactly which vaults to splice in, among the coverings of a
/// <see cref="StateGraph"/>. It has a column for each transition, and a row for each state that passes on what reaches
/// it. Without the vaults that is the dynamic programme itself, so the relaxation is nearly integral.
/// </summary>
internal sealed class VaultModel
{
    private const int UsualNodes = 2000;
    private const int NoRow = -1;

    private readonly CoverProblem problem;
    private readonly StateGraph graph;
    private readonly long[] shares;
    private readonly long[] stateCosts;

    // The bound that the shares give. Costs are counted from it, which keeps them small enough for the solver's
    // tolerance.
    private readonly long baseCost;

    private VaultModel(CoverProblem problem, StateGraph graph, long[] shares)
    {
        this.problem = problem;
        this.graph = graph;
        this.shares = shares;
        stateCosts = graph.PriceStates(shares);
        baseCost = graph.TotalCost(stateCosts);
    }

    /// <summary>
    /// The best of the graph's coverings that cost no more than <paramref name="knownCost"/>, and a bound on those.
    /// Null if none was found.
    /// </summary>
    public static BoundedPlan? Solve(
        CoverProblem problem,
        StateGraph graph,
        long[] shares,
        long knownCost,
        int mostColumns,
        SearchBudget budget
    ) => new VaultModel(problem, graph, shares).Solve(knownCost, mostColumns, budget);

    private BoundedPlan? Solve(long knownCost, int mostColumns, SearchBudget budget)
    {
        var kept = KeepPromising(knownCost);
        if (baseCost > knownCost || kept.Sum(transitions => transitions.Count) > mostColumns)
            return null;
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return null;

        int[] rows = AddStateRows(model, kept);
        var spliceColumns = AddTransitionColumns(model, kept, rows);
        var vaultColumns = AddVaultColumns(model, spliceColumns);
        if (model.SolveInteger(UsualNodes, budget) is not { } result)
            return null;

        var plan = ReadPlan(model, vaultColumns);
        return new BoundedPlan(plan, result.IsOptimal ? plan.Cost : baseCost + (long)result.Bound);
    }

    /// <summary>How much dearer a transition is than the best one to its state, under the shares.</summary>
    private long ReducedCost(int state, Transition transition) =>
        transition.TotalCost(stateCosts, shares) - stateCosts[state];

    /// <summary>For each state, the transitions that may lie on a covering within the known cost.</summary>
    private List<Transition>[] KeepPromising(long knownCost)
    {
        // The least sum of reduced costs from a tree's root down to each state.
        long[] excess = new long[graph.StateCount];
        excess.AsSpan(problem.Trees.Length).Fill(Beam.Infinity);

        var kept = new List<Transition>[graph.StateCount];
        for (int state = 0; state < kept.Length; state++)
        {
            kept[state] = [];
            foreach (var transition in graph.TransitionsTo(state))
            {
                long excessThrough = excess[state] + ReducedCost(state, transition);
                if (baseCost + excessThrough > knownCost)
                    continue;
                kept[state].Add(transition);
                foreach (int source in SourcesOf(transition))
                    excess[source] = Math.Min(excess[source], excessThrough);
            }
        }
        return kept;
    }

    /// <summary>Each tree is reached once, and any other state as often as it is used.</summary>
    private int[] AddStateRows(LinearModel model, List<Transition>[] kept)
    {
        int[] rows = new int[kept.Length];
        for (int state = 0; state < kept.Length; state++)
        {
            int demand = state < problem.Trees.Length ? 1 : 0;
            rows[state] = kept[state].Count == 0 ? NoRow : model.AddRow(demand, demand);
        }
        return rows;
    }

    /// <summary>Gives, for each cable, the columns that splice at its start.</summary>
    private OrderedDictionary<int, List<int>> AddTransitionColumns(
        LinearModel model,
        List<Transition>[] kept,
        int[] rows
    )
    {
        OrderedDictionary<int, List<int>> spliceColumns = [];
        for (int state = 0; state < kept.Length; state++)
        {
            foreach (var transition in kept[state])
            {
                int column = AddTransitionColumn(model, state, transition, rows);
                if (!transition.Splices)
                    continue;
                spliceColumns.TryAdd(transition.SplicedCable, []);
                spliceColumns[transition.SplicedCable].Add(column);
            }
        }
        return spliceColumns;
    }

    private int AddTransitionColumn(LinearModel model, int state, Transition transition, int[] rows)
    {
        // The vault's own column pays the fixed cost, so the share comes off.
        long share = transition.Splices ? shares[transition.SplicedCable] : 0;
        int column = model.AddColumn(ReducedCost(state, transition) - share, 1);
        model.Set(rows[state], column, 1);
        foreach (int source in SourcesOf(transition))
        {
            if (rows[source] != NoRow)
                model.Set(rows[source], column, -1);
        }
        return column;
    }

    /// <summary>A cable splices only if its vault is opened. Gives the column that opens each vault.</summary>
    private Dictionary<int, int> AddVaultColumns(LinearModel model, OrderedDictionary<int, List<int>> spliceColumns)
    {
        Dictionary<int, int> vaultColumns = [];
        foreach (var cablesAtVault in spliceColumns.Keys.GroupBy(cable => problem.Cables[cable].Vault))
        {
            int opened = model.AddColumn(problem.SpliceFixed, 1, integer: true);
            vaultColumns[cablesAtVault.Key] = opened;
            foreach (int cable in cablesAtVault)
                model.AddSumAtMost(spliceColumns[cable], opened);
        }
        return vaultColumns;
    }

    /// <summary>Given the open vaults, the dynamic programme reads the covering off without any rounding.</summary>
    private CoverPlan ReadPlan(LinearModel model, Dictionary<int, int> vaultColumns)
    {
        bool IsOpen(int vault) => vaultColumns.TryGetValue(vault, out int column) && model.ValueOf(column) > 0.5;

        long[] spliceFixed = Array.ConvertAll(problem.Cables, cable => IsOpen(cable.Vault) ? 0 : problem.SpliceFixed);
        var solution = graph.TraceCheapest(graph.PriceStates(spliceFixed), spliceFixed);
        return graph.BuildPlan(solution);
    }

    private static int[] SourcesOf(Transition transition) =>
        transition.HasSecond ? [transition.First, transition.Second] : [transition.First];
}
