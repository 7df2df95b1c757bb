using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Simulated annealing on the whole cost. A move cuts the signals at a shelter, a trench or a span. Those that are left at one stop on their
/// way to one end go on as a bundle, with regenerations and technologies fitted anew. Every accepted state keeps every rule.
/// </summary>
internal sealed class JointBackboneSearch
{
    private const int MostBundles = 40;
    private const int MostSignals = 1500;

    // A search of the whole way costs about as much as a near one on a graph of so many edges.
    private const double EdgesForWholeWays = 300;

    private readonly Ledger ledger;
    private readonly Router router;
    private readonly SeededRandom random;
    private readonly int[] slots;
    private readonly bool[] hasSpare;
    private readonly OrderedDictionary<int, int> cuts = [];
    private bool isTooLarge;

    private JointBackboneSearch(JointBackboneProblem problem, IReadOnlyList<Leg[]> start, SeededRandom random)
    {
        (ledger, this.random) = (new Ledger(problem, start), random);
        router = new Router(ledger);
        slots = [.. Enumerable.Range(0, start.Count).Where(slot => start[slot].Length > 0)];
        hasSpare = [.. problem.Circuits.Select((_, circuit) => start[Slots.Spare(circuit)].Length > 0)];
    }

    /// <param name="problem">The problem.</param>
    /// <param name="start">Ways that keep every rule. The result costs no more, and protects the same circuits.</param>
    /// <param name="heat">The first temperature, as a share of the cost of an average span.</param>
    /// <param name="work">How many steps to take, unless there is time to fill.</param>
    /// <param name="random">Chooses the moves.</param>
    /// <param name="effort">The time.</param>
    public static (Leg[][] Ways, long Cost) Improve(
        JointBackboneProblem problem,
        IReadOnlyList<Leg[]> start,
        double heat,
        long work,
        SeededRandom random,
        SearchBudget effort
    ) => new JointBackboneSearch(problem, start, random).Anneal(heat, work, effort);

    private (Leg[][], long) Anneal(double heat, long work, SearchBudget effort)
    {
        (Leg[][] Ways, long Cost) best = ([.. ledger.Ways], ledger.Cost);
        double first = heat * ledger.Cost / Math.Max(1, ledger.SpanCount);
        ledger.Work = 0;
        for (
            double done = 0;
            done < 1 && slots.Length > 0 && !effort.IsSpent();
            done = effort.Done((double)ledger.Work / work)
        )
        {
            if (!TryMove(ledger.Cost + (long)(first * (1 - done) * (1 - done) * -Math.Log(1 - random.Share()))))
                ledger.Undo();
            ledger.Commit();
            if (ledger.Cost < best.Cost)
                best = ([.. ledger.Ways], ledger.Cost);
            ledger.Work += 50;
            effort.Report("Revising", done);
        }
        return best;
    }

    private bool TryMove(long limit)
    {
        var graph = ledger.Problem.Graph;
        double wholeWays = Math.Min(0.5, EdgesForWholeWays / graph.Edges.Length);
        int slot = slots[random.Below(slots.Length)];
        var leaning = new Leaning(-1, random.Below(2) == 0 ? random.Below(ledger.Problem.Catalogue.Technologies) : -1);
        if (hasSpare[Slots.CircuitOf(slot)] && random.Share() < wholeWays / 3)
            return router.TryPair(Slots.CircuitOf(slot), leaning, random) && ledger.Cost <= limit;

        cuts.Clear();
        isTooLarge = false;
        var (way, shunned) = (ledger.Ways[slot], Shunned.None);
        for (int places = 1 + random.Below(2) * random.Below(3); places > 0; places--)
        {
            var run = way[Math.Min(random.Below(way.Length), random.Below(way.Length))].Run;
            int edge = run.Edges[random.Below(run.Edges.Length)],
                stop = random.Below(4) == 0 ? run.From : run.To;
            switch (random.Below(5))
            {
                case 0:
                    Cut(ledger.SpansAt(stop));
                    shunned = random.Below(2) == 0 ? shunned with { Node = stop } : shunned;
                    break;
                case 1:
                    Cut(ledger.SpansOver(edge));
                    shunned = random.Below(2) == 0 ? shunned with { Edge = edge } : shunned;
                    break;
                case 2:
                    Cut(random.Below(2) == 0 ? ledger.SpansOver(edge) : ledger.SpansAt(stop));
                    leaning = leaning with
                    {
                        Sponsored = random.Below(2) == 0 ? graph.Edges[edge].From : graph.Edges[edge].To,
                    };
                    break;
                case 3:
                    Cut([.. ledger.SpansOver(edge).ToArray().Where(span => span.Users.Contains(slot))]);
                    break;
                default:
                    cuts[slot] = 0;
                    break;
            }

            // The next cut is on a way that meets this one, or on any where there are few.
            var met = ledger.SpansAt(run.To);
            slot =
                random.Share() < wholeWays
                    ? slots[random.Below(slots.Length)]
                    : met[random.Below(met.Length)].Users.FirstOrDefault(slot);
            way = ledger.Ways[slot];
        }
        return !isTooLarge && TryMend(shunned, leaning, wholeWays, limit);
    }

    /// <summary>Each user of the spans keeps its way up to them, or now and then one leg less.</summary>
    private void Cut(ReadOnlySpan<Span> spans)
    {
        int back = random.Below(4) == 0 ? 1 : 0;
        foreach (var span in spans)
        {
            isTooLarge |= cuts.Count + span.Users.Count > MostSignals;
            foreach (int slot in isTooLarge ? [] : span.Users)
                cuts[slot] = Math.Min(
                    cuts.GetValueOrDefault(slot, int.MaxValue),
                    Math.Max(0, Array.FindIndex(ledger.Ways[slot], leg => leg.Key == span.Leg.Key) - back)
                );
        }
        ledger.Work += cuts.Count;
    }

    private bool TryMend(Shunned shunned, Leaning leaning, double wholeWays, long limit)
    {
        // A protected signal has trenches of its own to keep out of, so it goes alone.
        bool isSplit = cuts.Count <= MostBundles && random.Share() < wholeWays / 2;
        var bundles = cuts.GroupBy(
                cut =>
                    (
                        ledger.Ways[cut.Key][cut.Value].Run.From,
                        ledger.CircuitOf(cut.Key).To,
                        isSplit || hasSpare[Slots.CircuitOf(cut.Key)] ? cut.Key : -1
                    ),
                cut => cut.Key
            )
            .Select(bundle => bundle.ToArray())
            .ToList();
        if (bundles.Count > MostBundles)
            return false;
        long before = ledger.Cost;
        foreach (var (slot, kept) in cuts)
            ledger.Replace(slot, ledger.Ways[slot][..kept]);

        // The searches' prices are only near the truth, so they get more room than the move has.
        long room = limit + (before - ledger.Cost) / 4;
        bool isHeavyFirst = random.Below(3) > 0;
        foreach (
            int[] bundle in random
                .Permutation(bundles.Count)
                .Select(b => bundles[b])
                .OrderByDescending(bundle => isHeavyFirst ? bundle.Sum(slot => ledger.CircuitOf(slot).Load) : 0)
        )
        {
            bool isMended =
                random.Share() < wholeWays / bundles.Count * 2
                    ? router.TryRoute(bundle, shunned, leaning, random)
                    : router.TryJoin(bundle, shunned, leaning, room - ledger.Cost);
            if (!isMended || ledger.Cost > limit + ledger.Problem.ClosureCost)
                return false;
        }
        return ledger.Cost <= limit;
    }
}
