using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>How far a backbone is revised once its two stages are done.</summary>
internal enum JointBackboneMethod
{
    /// <summary>Only repaired and protected.</summary>
    Staged,
    Joint,
    Integrated,
}

/// <summary>Protection for as much as may be had with a share of the cost more. That share is also of some cost outside the problem.</summary>
internal sealed record Budget(double Share, long OtherCost, IReadOnlyList<Prize> Prizes);

/// <summary>Takes a backbone from its two stages to the cheapest whole that it can find.</summary>
internal sealed class JointBackboneSolver(
    JointBackboneProblem problem,
    JointBackboneMethod method,
    EquipMethod equipping
)
{
    private const int MostColumns = 12_000;
    private const int UsualNodes = 300;

    // Spare routes are placed by a rough rule, so the search has far more to gain on them.
    private const long UsualWork = 14_000_000,
        WorkPerSignal = 5000,
        WorkForSpares = 140_000_000;

    /// <summary>What it cost before any search on the whole, once it kept every rule.</summary>
    public long StagedCost { get; private set; }

    /// <summary>What it cost before a budget was spent.</summary>
    public long UnprotectedCost { get; private set; }

    /// <summary>The integrated model's bound on the whole.</summary>
    public long? Bound { get; private set; }

    /// <summary>The spans that the integrated model chose from; null if it has not run.</summary>
    public SpanList? Modelled { get; private set; }

    /// <summary>Ways that keep every rule. Whatever is late or beyond a lease is fitted anew along its way, or else finds another.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="ways">By slot.</param>
    /// <param name="effort">For cancelling.</param>
    /// <exception cref="InfeasibleException">No way was found for a circuit.</exception>
    public static Ledger Repaired(JointBackboneProblem problem, IReadOnlyList<Leg[]> ways, SearchBudget effort)
    {
        // Whatever finds no room comes first the next time.
        List<int> order =
        [
            .. Enumerable
                .Range(0, problem.Circuits.Length)
                .OrderByDescending(circuit => problem.Circuits[circuit].Load),
        ];
        for (int attempt = 0; ; attempt++)
        {
            var ledger = new Ledger(problem);
            var router = new Router(ledger);
            bool Keeps(int slot)
            {
                effort.Report("Repairing", 0);
                ledger.Commit();
                ledger.Replace(slot, ways[slot]);
                if (
                    ledger.DelayOf(slot) <= Math.Min(problem.MaxDelay, Catalogue.NotOffered - 1)
                    && ledger.IsWithinLeases
                )
                    return true;
                ledger.Undo();
                return ways[slot].Length > 0 && router.TryFollow(slot, ways[slot]);
            }

            var densest = new Leaning(
                -1,
                Enumerable.Range(0, problem.Catalogue.Technologies).MaxBy(problem.Catalogue.CapacityOf)
            );
            bool Finds(int slot)
            {
                effort.Report("Repairing", 0);
                return router.TryRoute([slot], Shunned.None, attempt % 2 == 0 ? Leaning.None : densest);
            }

            var lost = attempt == 0 ? order.FindAll(circuit => !Keeps(Slots.Main(circuit))) : order;
            int failed = lost.Where(circuit => ways[Slots.Main(circuit)].Length > 0)
                .FirstOrDefault(circuit => !Finds(Slots.Main(circuit)), -1);
            ledger.Commit();
            if (failed < 0)
                return ledger;
            if (attempt == 8 || problem.InPlace?.Any(fibres => fibres.IsLeased) != true)
                throw new InfeasibleException(failed, "no way keeps within the delay limit and the leases' strands");
            order = [failed, .. order.Where(circuit => circuit != failed)];
        }
    }

    /// <param name="start">A design that keeps every rule, protection aside.</param>
    /// <param name="budget">If given, it decides what is protected, and not the circuits.</param>
    /// <param name="effort">The time.</param>
    public Equipped Solve(Equipped start, Budget? budget, SearchBudget effort)
    {
        var searching = effort.Share(method == JointBackboneMethod.Integrated ? 0.2 : 0.75);
        searching = method == JointBackboneMethod.Integrated ? searching.Counted() : searching;
        var ways =
            budget is null && problem.Circuits.Any(circuit => circuit.IsProtected)
                ? Protected(start.Ways(), effort)
                : start.Ways();
        StagedCost = new Ledger(problem, ways).Cost;
        (ways, UnprotectedCost) = Improved(ways, 1, budget is null ? searching : searching.Share(0.3));

        // The search may have made room for a spare way that was missed.
        if (
            budget is null
            && problem.Circuits.Where((circuit, c) => circuit.IsProtected && ways[Slots.Spare(c)].Length == 0).Any()
            && Protected(ways, effort) is var more
            && !more.SequenceEqual(ways)
        )
        {
            ways = Improved(more, 0.5, searching).Ways;
        }
        if (budget is not null)
            ways = Spent(ways, budget, searching);
        if (method == JointBackboneMethod.Integrated)
            ways = Exact(ways, effort.Share(0.9));
        return !HasSpares(ways) && budget is null && new Ledger(problem, ways).Cost >= StagedCost
            ? start
            : new Layout(problem, ways).Reequipped(equipping, effort);
    }

    private static bool HasSpares(Leg[][] ways) =>
        ways.Where((_, slot) => Slots.IsSpare(slot)).Any(way => way.Length > 0);

    /// <summary>The first spare ways are the dearest, and decide which rings the others share, so a few orders are tried.</summary>
    private Leg[][] Protected(Leg[][] ways, SearchBudget effort)
    {
        int[] wanted =
        [
            .. Enumerable
                .Range(0, problem.Circuits.Length)
                .Where(circuit => problem.Circuits[circuit].IsProtected && ways[Slots.Spare(circuit)].Length == 0),
        ];
        long LengthOf(int circuit) =>
            ways[Slots.Main(circuit)].Sum(leg => leg.Run.Edges.Sum(edge => problem.Graph.Edges[edge].Length));
        int orders =
            method == JointBackboneMethod.Staged || effort.IsSpent()
                ? 1
                : (int)Math.Clamp(8e6 / wanted.Length / (problem.Graph.Edges.Length + 1), 1, 6);
        return Trials
            .All(orders, effort, n =>
            {
                var ledger = new Ledger(problem, ways);
                var router = new Router(ledger);
                var random = new SeededRandom(effort.Seed, n);
                int missed = 0;
                foreach (
                    var (i, circuit) in wanted
                        .OrderBy(circuit =>
                            n switch
                            {
                                0 => -LengthOf(circuit),
                                1 => LengthOf(circuit),
                                _ => random.Share(),
                            }
                        )
                        .Index()
                )
                {
                    effort.Report("Protecting", (double)i / wanted.Length);
                    missed += router.TryProtect(circuit) ? 0 : 1;
                    ledger.Commit();
                }
                return (Ways: ledger.Ways.ToArray(), Rank: (missed, ledger.Cost));
            })
            .MinBy(found => found.Rank)
            .Ways;
    }

    private Leg[][] Spent(Leg[][] ways, Budget budget, SearchBudget effort)
    {
        long most =
            UnprotectedCost + (long)Math.Min(Ledger.Barred, budget.Share * (UnprotectedCost + budget.OtherCost));
        for (int round = 0; ; round++)
        {
            var ledger = new Ledger(problem, ways);
            new RingChoice(ledger, new Router(ledger), budget.Prizes, most).Spend(effort);
            if (round == 1 || method == JointBackboneMethod.Staged || ledger.Ways.SequenceEqual(ways))
                return [.. ledger.Ways];

            // What the search saves is spent too.
            ways = Improved([.. ledger.Ways], 0.5, effort.Share(0.6)).Ways;
        }
    }

    private (Leg[][] Ways, long Cost) Improved(Leg[][] ways, double share, SearchBudget effort)
    {
        int signals = ways.Count(way => way.Length > 0),
            edges = problem.Graph.Edges.Length;
        bool hasSpares = HasSpares(ways);
        if (method == JointBackboneMethod.Staged || signals == 0 || effort.IsSpent())
            return (ways, new Ledger(problem, ways).Cost);

        // The smaller the problem, the further its stages may be from the best whole, and the more heat it can shake off.
        int chains = edges < 1000 ? 4
            : effort.FillsTime ? effort.Threads
            : 2,
            waves = (chains + effort.Threads - 1) / effort.Threads;
        double warmth = Math.Clamp(1.0 / signals, hasSpares ? 0.06 : 0.004, 0.3);
        double[] heats = [warmth, warmth / 4, 3 * warmth, warmth];
        long work = (long)(
            share
            * Math.Min(
                (hasSpares ? WorkForSpares : UsualWork) + WorkPerSignal * signals,
                signals * (40_000L + 20L * edges)
            )
            * 2
            / chains
        );
        return Trials
            .All(chains, effort, chain =>
                JointBackboneSearch.Improve(
                    problem,
                    ways,
                    heats[chain % heats.Length],
                    work,
                    new SeededRandom(effort.Seed, chain),
                    effort.Share(1.0 / (waves - chain / effort.Threads)) with
                    {
                        Progress = chain == 0 ? effort.Progress : null,
                    }
                )
            )
            .MinBy(found => found.Cost);
    }

    private Leg[][] Exact(Leg[][] ways, SearchBudget effort)
    {
        var ledger = new Ledger(problem, ways);
        var router = new Router(ledger);
        int signals = Math.Max(1, ways.Count(way => way.Length > 0));
        Modelled = SpanList.Of(
            problem,
            ways.SelectMany(way => way).Select(leg => leg.Run.To),
            MostColumns * (effort.FillsTime ? 4 : 1) / (2 * signals * problem.Catalogue.Technologies)
        );
        var shared = Enumerable
            .Range(0, problem.Circuits.Length)
            .Where(circuit => ways[Slots.Spare(circuit)].Length > 0)
            .ToDictionary(circuit => circuit, router.Unavoidable);
        if (
            Modelled is null
            || JointBackboneModel.Solve(problem, Modelled, shared, ways, UsualNodes, effort)
                is not var (found, bound, _)
        )
            return ways;
        var checking = new Ledger(problem, found);
        bool isBetter =
            checking.Cost < ledger.Cost
            && checking.IsWithinLeases
            && Enumerable.Range(0, found.Length).All(slot => checking.DelayOf(slot) <= problem.MaxDelay);
        Bound = Modelled.IsComplete ? bound : null;
        return isBetter ? found : ways;
    }
}
