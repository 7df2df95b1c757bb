using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// A dynamic programme without the maintenance rule. Its state is the bundle of cables in a duct, wherever they will be born. It keeps
/// the bundles that are best at the given prices, and the best price of one that it dropped; so it gives a plan, a bound that is at
/// least that of the prices, and a proof if it is wide enough.
/// </summary>
internal sealed class BundleSearch
{
    private const long Endless = long.MaxValue / 4;
    private const int PairsForEachBundle = 4;
    private const int SplicesForEachBundle = 400;
    private const int FewestSplices = 20_000;

    private readonly DuctProblem problem;
    private readonly CableKinds kinds;
    private readonly DuctPrices prices;
    private readonly int width;
    private readonly long depth;

    // A bundle is known by the sum of these over its cables. At 128 bits, two different bundles will not meet.
    private readonly UInt128[] marks;
    private readonly Dictionary<UInt128, Bundle> found = [];
    private readonly List<int> taken = [];
    private long cutoff,
        horizon,
        lastStep;

    /// <param name="problem">With one duct from the source.</param>
    /// <param name="kinds">Its kinds of cable.</param>
    /// <param name="prices">What a cable will still cost.</param>
    /// <param name="width">The most bundles kept for a duct.</param>
    /// <param name="known">The cost to beat.</param>
    public BundleSearch(DuctProblem problem, CableKinds kinds, DuctPrices prices, int width, long known)
    {
        (this.problem, this.kinds, this.prices, this.width, depth) = (
            problem,
            kinds,
            prices,
            width,
            Math.Max(0, known - prices.Bound)
        );
        var random = new SeededRandom(1);
        marks = Array.ConvertAll(kinds.Modules, _ => new UInt128(random.Bits(), random.Bits()));
    }

    public long Steps { get; private set; }

    /// <summary>Null if the time ran out.</summary>
    public (DuctPlan Plan, long Bound)? Run(SearchBudget effort)
    {
        var fronts = new Front?[problem.Ducts.Length];
        for (int node = fronts.Length - 1; node > 0; node--)
        {
            if (effort.IsSpent())
                return null;
            if (problem.Active[node] == 0)
                continue;
            var leaving = Splice(node, fronts[node] ?? new([new Bundle { Cables = [] }], Endless));
            ref var above = ref fronts[problem.Ducts[node].Parent];
            (above, fronts[node]) = (above is null ? leaving : Join(above, leaving), null);
        }
        return (PlanOf(fronts[0]!.Bundles[0]), fronts[0]!.Least);
    }

    private Front Join(Front first, Front second)
    {
        Begin(Math.Min(first.Horizon + second.Least, second.Horizon + first.Least));
        foreach (var (i, a) in first.Bundles.Index())
        {
            foreach (var (j, b) in second.Bundles.Index())
            {
                if (a.Key + b.Key > cutoff || (i + 1L) * (j + 1) > (long)PairsForEachBundle * width)
                {
                    horizon = Math.Min(horizon, a.Key + b.Key);
                    break;
                }
                if (Offer(a.Mark + b.Mark, a.Key + b.Key) is { } sum)
                    (sum.From, sum.With) = (a, b);
            }
        }
        return End(PairsForEachBundle * width, sum => [.. sum.From!.Cables, .. sum.With!.Cables]);
    }

    private Front Splice(int node, Front arriving)
    {
        Begin(arriving.Horizon + prices.Deals[node]);
        int demand = problem.Ducts[node].Demand,
            own = kinds.FirstFor(demand);
        long[] onward = [.. Enumerable.Range(0, kinds.Count).Select(kind => prices.Onward(node, kind))];
        var (ownMark, ownCost) = demand > 0 ? (marks[own], onward[own]) : (0, 0);
        foreach (var from in arriving.Bundles)
        {
            long least = from.Key + prices.Deals[node],
                passing = from.Key;
            if (least > cutoff || Steps > lastStep)
            {
                horizon = Math.Min(horizon, least);
                break;
            }
            foreach (int kind in from.Cables)
                passing += onward[kind] - prices.Prices[node][kind];
            Note(Offer(from.Mark + ownMark, passing + ownCost), from, -1);
            Take(from, 0, 0, from.Mark, passing);
            if (Steps > lastStep)
                horizon = Math.Min(horizon, least);
        }
        return End(width, bundle =>
        {
            List<int> cables = [.. bundle.From!.Cables];
            Array.ForEach(bundle.Taken, kind => cables.Remove(kind));
            return
            [
                .. cables,
                .. bundle.Spliced < 0 ? [] : (int[])[bundle.Spliced],
                .. demand == 0 || TakesModules(bundle) ? [] : (int[])[own],
            ];
        });

        // Each set of the bundle's cables that one spliced cable can hold, once.
        void Take(Bundle from, int first, int welded, UInt128 mark, long key)
        {
            int[] cables = from.Cables;
            for (
                int i = first;
                i < cables.Length && welded + kinds.Modules[cables[i]] <= kinds.MostModules && Steps <= lastStep;
                i++
            )
            {
                if (i > first && cables[i] == cables[i - 1])
                    continue;
                var (sum, restMark, restKey) = (
                    welded + kinds.Modules[cables[i]],
                    mark - marks[cables[i]],
                    key - onward[cables[i]]
                );
                taken.Add(cables[i]);
                for (
                    int modules = sum;
                    modules <= Math.Min(sum + demand, kinds.MostModules);
                    modules += Math.Max(1, demand)
                )
                {
                    for (int kind = kinds.FirstFor(modules); kind < kinds.FirstFor(modules + 1); kind++)
                        Note(
                            Offer(
                                restMark + marks[kind] + (modules == sum ? ownMark : 0),
                                restKey + onward[kind] + prices.SpliceCost(sum, kind) + (modules == sum ? ownCost : 0)
                            ),
                            from,
                            kind
                        );
                }
                Take(from, i + 1, sum, restMark, restKey);
                taken.RemoveAt(taken.Count - 1);
            }
        }

        void Note(Bundle? bundle, Bundle from, int spliced)
        {
            if (bundle is not null)
                (bundle.Node, bundle.From, bundle.Spliced, bundle.Taken) = (node, from, spliced, [.. taken]);
        }
    }

    private void Begin(long droppedBefore)
    {
        found.Clear();
        (cutoff, horizon, lastStep) = (
            Endless,
            Math.Min(Endless, droppedBefore),
            Steps + FewestSplices + (long)SplicesForEachBundle * width
        );
    }

    /// <summary>The bundle to fill in, if this is the best way to it so far.</summary>
    private Bundle? Offer(UInt128 mark, long key)
    {
        Steps++;
        if (key > cutoff)
        {
            horizon = Math.Min(horizon, key);
            return null;
        }
        cutoff = Math.Min(cutoff, key + depth);
        if (found.Count >= 3 * PairsForEachBundle * width)
            Narrow(PairsForEachBundle * width);
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(found, mark, out _);
        if (known?.Key <= key)
            return null;
        Steps += 8;
        (known ??= new Bundle { Mark = mark }).Key = key;
        return known;
    }

    private Bundle[] Narrow(int count)
    {
        Bundle[] all = [.. found.Values];
        Array.Sort(Array.ConvertAll(all, bundle => bundle.Key), all);
        int kept = Math.Min(count, all.Length);
        while (all[kept - 1].Key > all[0].Key + depth)
            kept--;
        if (kept < all.Length)
            (horizon, cutoff) = (Math.Min(horizon, all[kept].Key), Math.Min(cutoff, all[kept].Key));
        Array.ForEach(all[kept..], bundle => found.Remove(bundle.Mark));
        return all[..kept];
    }

    private Front End(int count, Func<Bundle, int[]> cablesOf)
    {
        var kept = Narrow(count);
        foreach (var bundle in kept)
            Array.Sort(bundle.Cables = cablesOf(bundle));
        return new Front(kept, horizon);
    }

    private bool TakesModules(Bundle bundle) =>
        bundle.Spliced >= 0 && kinds.Modules[bundle.Spliced] > bundle.Taken.Sum(kind => kinds.Modules[kind]);

    /// <summary>Replays the splices from the leaves, and gives each the nearest cables of the kinds that it took.</summary>
    private DuctPlan PlanOf(Bundle best)
    {
        var chosen = new Bundle?[problem.Ducts.Length];
        for (var waiting = new Stack<Bundle?>([best]); waiting.TryPop(out var bundle); )
        {
            if (bundle is null)
                continue;
            chosen[bundle.Node] = bundle;
            waiting.Push(bundle.From);
            waiting.Push(bundle.With);
        }

        // Cables not yet born, by kind. Those from the subtree in hand are always on top.
        var unborn = Array.ConvertAll(kinds.Modules, _ => new Stack<Lay>());
        List<Lay> cables = [];
        for (int node = chosen.Length - 1; node > 0; node--)
        {
            if (chosen[node] is not { } bundle)
                continue;
            cables.AddRange(bundle.Taken.Select(kind => unborn[kind].Pop() with { From = node }));
            if (bundle.Spliced >= 0)
                unborn[bundle.Spliced].Push(new Lay(0, node, kinds.Modules[bundle.Spliced], true));
            if (problem.Ducts[node].Demand is > 0 and int demand && !TakesModules(bundle))
                unborn[kinds.FirstFor(demand)].Push(new Lay(0, node, demand, false));
        }
        return new DuctPlan(problem, cables.Concat(unborn.SelectMany(each => each)));
    }

    /// <summary>Cables by kind, and how they came about: by joining two bundles, or by passing a node with or without a splice.</summary>
    private sealed class Bundle
    {
        public UInt128 Mark { get; init; }

        /// <summary>The cost of all behind it, and its cables' prices.</summary>
        public long Key { get; set; }

        public int[] Cables { get; set; } = [];

        public Bundle? From { get; set; }

        public Bundle? With { get; set; }

        public int Node { get; set; }

        public int Spliced { get; set; } = -1;

        public int[] Taken { get; set; } = [];
    }

    /// <summary>Bundles by their keys. None that is missing has a key below the horizon.</summary>
    private sealed record Front(Bundle[] Bundles, long Horizon)
    {
        public long Least => Math.Min(Bundles[0].Key, Horizon);
    }
}
