using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// A Lagrangean decomposition of the problem without the maintenance rule. Each node buys the cables that arrive from below at a
/// price for each kind, and is paid its parent's price for those that it sends on. Under any prices the nodes' cheapest deals add up to
/// a bound. Subgradient steps bring what is bought into line with what is sent.
/// </summary>
internal sealed class DuctPrices
{
    private const long Impossible = long.MaxValue / 4;
    private const double Momentum = 0.8;
    private const double FirstStep = 0.05;
    private const double LastStep = 0.0005;

    private readonly DuctProblem problem;
    private readonly CableKinds kinds;

    // The kinds that can arrive at each node at all.
    private readonly int[][] arriving;
    private readonly long[] weights;
    private readonly (long Cost, int Last)[] passing,
        spliced;

    // What a step is measured in: a duct's cable and a box.
    private readonly double scale;

    public DuctPrices(DuctProblem problem, CableKinds kinds)
    {
        (this.problem, this.kinds, weights) = (problem, kinds, new long[kinds.Count]);
        (passing, spliced) = (new (long, int)[problem.Active[0] + 1], new (long, int)[kinds.MostModules + 1]);
        (Prices, Deals, arriving) = (
            Array.ConvertAll(problem.Ducts, _ => new long[kinds.Count]),
            new long[problem.Ducts.Length],
            Arriving()
        );
        scale =
            problem.Ducts.Skip(1).Average(duct => duct.Length) * problem.Cables[0].CostPerLength
            + problem.Cables[0].BoxCost
            + problem.WeldCosts[1];

        // To begin with, a cable costs what carrying it on does, or else its part of the best splice.
        for (int node = 1; node < Prices.Length; node++)
        {
            double rate = Enumerable
                .Range(0, kinds.Count)
                .Min(kind =>
                    (double)(Onward(node, kind) + SpliceCost(kinds.Modules[kind], kind)) / kinds.Modules[kind]
                );
            for (int kind = 0; kind < kinds.Count; kind++)
                Prices[node][kind] = Math.Min(Onward(node, kind), (long)(rate * kinds.Modules[kind] + scale / 4));
        }
        Bound = Settle(null);
    }

    /// <summary>For each node and kind. The source's are zero.</summary>
    public long[][] Prices { get; private set; }

    /// <summary>The least that each node's duct and splice cost at those prices.</summary>
    public long[] Deals { get; }

    public long Bound { get; private set; }

    public long Steps { get; private set; }

    /// <summary>A cable in the duct to a node, and its price at the parent.</summary>
    public long Onward(int node, int kind) =>
        problem.CostOf(problem.Ducts[node].Parent, node, kinds.Sizes[kind]) + Prices[problem.Ducts[node].Parent][kind];

    public long SpliceCost(int welded, int kind) =>
        problem.WeldCosts[welded] + problem.Cables[kinds.Sizes[kind]].BoxCost;

    /// <summary>Takes so many steps, each shorter than the last, and keeps the best prices.</summary>
    public void Improve(int rounds, SearchBudget effort)
    {
        long[][] Copy() => Array.ConvertAll(Prices, prices => prices.ToArray());
        var best = Copy();
        double[][] surplus = Array.ConvertAll(Prices, _ => new double[kinds.Count]);
        for (int round = 0; round < rounds && !effort.IsSpent(); round++)
        {
            if (Settle(surplus) is var bound && bound > Bound)
                (Bound, best) = (bound, Copy());
            double step = scale * (1 - Momentum) * FirstStep * Math.Pow(LastStep / FirstStep, (double)round / rounds);
            for (int node = 1; node < surplus.Length; node++)
            {
                foreach (int kind in arriving[node])
                {
                    Prices[node][kind] += (long)(
                        step * Math.Clamp(surplus[node][kind], -2 / (1 - Momentum), 2 / (1 - Momentum))
                    );
                    surplus[node][kind] *= Momentum;
                }
            }
        }
        Prices = best;
        Settle(null);
    }

    private int[][] Arriving()
    {
        var sums = new bool[problem.Ducts.Length][];
        int[][] found = new int[sums.Length][];
        for (int node = sums.Length - 1; node > 0; node--)
        {
            bool[] own = sums[node] = new bool[kinds.MostModules + 1];
            own[0] = own[problem.Ducts[node].Demand] = true;
            int[] children = [.. problem.ChildrenOf(node)];
            foreach (int child in children)
            {
                for (int sum = own.Length - 1; sum > 0; sum--)
                {
                    for (int part = 1; part <= Math.Min(sum, problem.Active[child]) && !own[sum]; part++)
                        own[sum] = sums[child][part] && own[sum - part];
                }
            }
            found[node] =
            [
                .. Enumerable
                    .Range(0, kinds.Count)
                    .Where(kind => Array.Exists(children, child => sums[child][kinds.Modules[kind]])),
            ];
        }
        return found;
    }

    /// <summary>Finds each node's best deal, and adds what is sent less what is bought to the surplus.</summary>
    private long Settle(double[][]? surplus)
    {
        long bound = 0;
        for (int node = 1; node < Deals.Length; node++)
        {
            int demand = problem.Ducts[node].Demand,
                below = problem.Active[node] - demand,
                own = kinds.FirstFor(demand);
            foreach (int kind in arriving[node])
                weights[kind] = -Prices[node][kind];
            Partition(node, spliced, Math.Min(below, kinds.MostModules));
            foreach (int kind in arriving[node])
                weights[kind] += Onward(node, kind);
            Partition(node, passing, below);

            long ownCable = demand > 0 ? Onward(node, own) : 0;
            (long Cost, int Welded, int Kind) best = (passing[below].Cost + ownCable, 0, -1);
            for (int welded = 1; welded <= Math.Min(below, kinds.MostModules); welded++)
            {
                long bought = spliced[welded].Cost + passing[below - welded].Cost;
                for (
                    int modules = welded;
                    bought < Impossible / 2 && modules <= Math.Min(welded + demand, kinds.MostModules);
                    modules += Math.Max(1, demand)
                )
                {
                    for (int kind = kinds.FirstFor(modules); kind < kinds.FirstFor(modules + 1); kind++)
                    {
                        if (
                            bought + SpliceCost(welded, kind) + Onward(node, kind) + (modules == welded ? ownCable : 0)
                                is var cost
                            && cost < best.Cost
                        )
                            best = (cost, welded, kind);
                    }
                }
            }
            bound += Deals[node] = best.Cost;
            if (surplus is not null)
                Trade(surplus[node], surplus[problem.Ducts[node].Parent], below, demand, best.Welded, best.Kind);
        }
        return bound;
    }

    private void Trade(double[] here, double[] above, int below, int demand, int welded, int splicedKind)
    {
        for (int left = welded; left > 0; left -= kinds.Modules[spliced[left].Last])
            here[spliced[left].Last]--;
        for (int left = below - welded; left > 0; left -= kinds.Modules[passing[left].Last])
        {
            here[passing[left].Last]--;
            above[passing[left].Last]++;
        }
        if (welded > 0)
            above[splicedKind]++;
        if (demand > 0 && (welded == 0 || kinds.Modules[splicedKind] == welded))
            above[kinds.FirstFor(demand)]++;
    }

    /// <summary>The lightest set of arriving cables with just so many modules, for each number up to the most.</summary>
    private void Partition(int node, (long Cost, int Last)[] table, int most)
    {
        int[] modules = kinds.Modules;
        table.AsSpan(1, most).Fill((Impossible, -1));
        foreach (int kind in arriving[node])
        {
            long weight = weights[kind];
            for (int from = 0, to = modules[kind]; to <= most; from++, to++)
            {
                if (table[from].Cost + weight < table[to].Cost)
                    table[to] = (table[from].Cost + weight, kind);
            }
        }
        Steps += (most + 8L) * (arriving[node].Length + 2);
    }
}
