using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

internal enum EquipMethod
{
    Best,
    Tabu,
    Dbh,
    Dbesh,
    Sh,

    /// <summary>Trunk moves from the cheapest of all starts: enough to compare two problems.</summary>
    Quick,
}

/// <summary>The equip stage: technologies, equipment and cables.</summary>
internal static class EquipSolver
{
    private const int FewestTrials = 2;
    private const int MostTrials = 24;
    private const int HopsForTrials = 20_000;

    // The integer model takes seconds on the first many hops, and its relaxation on the second. Beyond the third, even that takes minutes.
    private const int HopsForModel = 150;
    private const int HopsForRelaxation = 1000;
    private const int HopsGivenTime = 2000;
    private const int UsualNodes = 50;

    /// <param name="problem">The problem.</param>
    /// <param name="method">How to search.</param>
    /// <param name="effort">The time.</param>
    /// <param name="known">A technology for each hop that keeps every rule. The result then keeps them too, and costs no more.</param>
    public static Solved<EquipPlan> Solve(
        EquipProblem problem,
        EquipMethod method,
        SearchBudget effort,
        byte[]? known = null
    )
    {
        var hops = new Hops(problem);
        if (method == EquipMethod.Best)
            return Proven(hops, known, effort);
        var (technologies, name) = method switch
        {
            EquipMethod.Dbh => (EquipStarts.DelayBound(hops), "dbh"),
            EquipMethod.Dbesh => (EquipStarts.EquipmentSaver(hops), "dbesh"),
            EquipMethod.Sh => (EquipStarts.Uniform(hops, 1), "sh"),
            EquipMethod.Quick => (Quick(hops, effort), "quick"),
            _ => (Published(hops, new SeededRandom(effort.Seed), effort), "tabu"),
        };
        var plan = new EquipPlan(hops, Better(hops, technologies, known));
        return new(plan, plan.Cost, null, name);
    }

    /// <summary>Tabu search, and from its result the integer model if the problem is small enough for that.</summary>
    private static Solved<EquipPlan> Proven(Hops hops, byte[]? known, SearchBudget effort)
    {
        bool modelled = hops.All.Length <= (effort.FillsTime ? HopsGivenTime : HopsForModel);
        byte[] technologies = Better(hops, Best(hops, known, modelled ? effort.Counted().Share(0.5) : effort), known);
        if (new EquipPlan(hops, technologies) is { IsWithinLeases: false } overloaded)
            return new(overloaded, overloaded.Cost, null, "best");

        long bound = EquipBound.Of(hops),
            cost = new Loading(hops, technologies).Cost;
        if (bound < cost && hops.All.Length > HopsForModel && (modelled || hops.All.Length <= HopsForRelaxation))
            bound = Math.Max(bound, EquipModel.Relax(hops, technologies, effort));
        if (bound < cost && modelled)
        {
            (technologies, long proven) = EquipModel.Solve(hops, technologies, UsualNodes, effort);
            bound = Math.Max(bound, proven);
        }
        var plan = new EquipPlan(hops, technologies);
        return new(plan, plan.Cost, bound, "best");
    }

    private static byte[] Better(Hops hops, byte[] found, byte[]? known) =>
        known is null
        || (
            new Loading(hops, found) is { IsWithinLeases: true } loading
            && loading.Cost <= new Loading(hops, known).Cost
        )
            ? found
            : known;

    private static byte[] Quick(Hops hops, SearchBudget effort)
    {
        var starts = Enumerable.Range(0, hops.Problem.Catalogue.Technologies + 1).Select(n => StartFor(hops, n));
        return TabuSearch
            .Improve(
                hops,
                Moves.Trunk(hops),
                starts.MinBy(start => new Loading(hops, start).Cost)!,
                new SeededRandom(effort.Seed),
                effort
            )
            .Technologies;
    }

    /// <summary>The thesis's NLTS-TS: the cheapest of its three starts, then trunk moves, then single moves.</summary>
    private static byte[] Published(Hops hops, SeededRandom random, SearchBudget effort)
    {
        byte[][] starts =
        [
            EquipStarts.DelayBound(hops),
            EquipStarts.EquipmentSaver(hops),
            EquipStarts.Uniform(hops, 1),
        ];
        byte[] technologies = starts.MinBy(start => new Loading(hops, start).Cost)!;
        effort.Report("Equipping", 0);
        technologies = TabuSearch.Improve(hops, Moves.Trunk(hops), technologies, random, effort).Technologies;
        return TabuSearch.Improve(hops, Moves.Single(hops), technologies, random, effort).Technologies;
    }

    /// <summary>The published result and other starts, each searched with wider moves too until no neighbourhood gains.</summary>
    private static byte[] Best(Hops hops, byte[]? known, SearchBudget effort)
    {
        // Among very many signals, moving one at a time takes most of the time and gains next to nothing.
        bool large = hops.All.Length > HopsForTrials;
        Moves[] neighbourhoods = large
            ? [Moves.Trunk(hops), Moves.AtNodes(hops)]
            : [Moves.Trunk(hops), Moves.Wide(hops), Moves.Single(hops)];
        int usual = Math.Clamp(HopsForTrials / (hops.All.Length + 1), FewestTrials, MostTrials);
        int most = neighbourhoods[0].Groups.Length == 0 ? 1 : int.MaxValue;
        return Trials.Cheapest("Equipping", usual, most, effort, Trial, found => found.Cost).Technologies;

        Found Trial(int n)
        {
            var random = new SeededRandom(effort.Seed, n);
            byte[] start =
                n > 0
                    ? StartFor(hops, large ? n + 1 : n)
                    : known ?? (large ? Quick(hops, effort) : Published(hops, random, effort));
            var found = new Found(start, new Loading(hops, start).Cost);
            for (int turn = n / 2, idle = 0; idle < neighbourhoods.Length; turn++)
            {
                var moves = neighbourhoods[turn % neighbourhoods.Length];
                var (technologies, cost) = TabuSearch.Improve(hops, moves, found.Technologies, random, effort);
                idle = cost < found.Cost ? 1 : idle + 1;
                found = new Found(technologies, cost);
            }
            return found;
        }
    }

    private static byte[] StartFor(Hops hops, int trial)
    {
        int choice = trial % (hops.Problem.Catalogue.Technologies + 1);
        return choice == 0 ? EquipStarts.DelayBound(hops)
            : choice == hops.Problem.Catalogue.Technologies ? EquipStarts.EquipmentSaver(hops)
            : EquipStarts.Uniform(hops, choice);
    }

    private sealed record Found(byte[] Technologies, long Cost);
}
