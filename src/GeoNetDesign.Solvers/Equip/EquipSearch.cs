using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>The ways in which starts and runs of <see cref="TabuSearch"/> are put together.</summary>
internal static class EquipSearch
{
    private const int FewestTrials = 2;
    private const int MostTrials = 24;

    // The trials together cover about so many hops. A problem with more than that is large.
    private const int HopsOverAllTrials = 20_000;

    /// <summary>Trunk moves from the cheapest of all starts.</summary>
    public static byte[] Quick(HopIndex hops, SearchBudget budget)
    {
        var starts = Enumerable.Range(0, EquipStarts.Count(hops)).Select(number => EquipStarts.Numbered(hops, number));
        byte[] start = Cheapest(hops, starts);
        var random = new SeededRandom(budget.Seed);
        return TabuSearch.Improve(hops, EquipNeighbourhood.Trunk(hops), start, random, budget).Technologies;
    }

    /// <summary>The thesis's NLTS-TS: the cheapest of its three starts, then trunk moves, then single moves.</summary>
    public static byte[] Published(HopIndex hops, SeededRandom random, SearchBudget budget)
    {
        byte[][] starts = [EquipStarts.DelayBound(hops), EquipStarts.EquipmentSaver(hops), EquipStarts.Sonet(hops)];
        byte[] start = Cheapest(hops, starts);
        budget.Report(RunActivity.Equipping, 0);
        var byTrunks = TabuSearch.Improve(hops, EquipNeighbourhood.Trunk(hops), start, random, budget);
        var bySingles = TabuSearch.Improve(
            hops,
            EquipNeighbourhood.Single(hops),
            byTrunks.Technologies,
            random,
            budget
        );
        return bySingles.Technologies;
    }

    /// <summary>The published result and other starts, each searched with wider moves too.</summary>
    public static byte[] MultiStart(HopIndex hops, byte[]? known, SearchBudget budget)
    {
        var neighbourhoods = NeighbourhoodsFor(hops);
        bool canMove = neighbourhoods[0].Groups.Length > 0;
        int usualTrials = Math.Clamp(HopsOverAllTrials / (hops.Count + 1), FewestTrials, MostTrials);
        int mostTrials = canMove ? int.MaxValue : 1;
        var best = Trials.Cheapest(RunActivity.Equipping, usualTrials, mostTrials, budget, RunTrial, choice =>
            choice.Cost
        );
        return best.Technologies;

        TechnologyChoice RunTrial(int trial)
        {
            var random = new SeededRandom(budget.Seed, trial);
            byte[] start = StartOfTrial(hops, trial, known, random, budget);
            return ImproveInTurns(hops, neighbourhoods, firstTurn: trial / 2, start, random, budget);
        }
    }

    private static bool IsLarge(HopIndex hops) => hops.Count > HopsOverAllTrials;

    private static EquipNeighbourhood[] NeighbourhoodsFor(HopIndex hops)
    {
        // Among very many signals, moving one at a time takes most of the time and gains next to nothing.
        if (IsLarge(hops))
            return [EquipNeighbourhood.Trunk(hops), EquipNeighbourhood.AtNodes(hops)];
        return [EquipNeighbourhood.Trunk(hops), EquipNeighbourhood.Wide(hops), EquipNeighbourhood.Single(hops)];
    }

    private static byte[] StartOfTrial(
        HopIndex hops,
        int trial,
        byte[]? known,
        SeededRandom random,
        SearchBudget budget
    )
    {
        if (trial > 0)
            return EquipStarts.Numbered(hops, IsLarge(hops) ? trial + 1 : trial);
        if (known is not null)
            return known;
        return IsLarge(hops) ? Quick(hops, budget) : Published(hops, random, budget);
    }

    /// <summary>Searches each neighbourhood in turn, until none of them gains.</summary>
    private static TechnologyChoice ImproveInTurns(
        HopIndex hops,
        EquipNeighbourhood[] neighbourhoods,
        int firstTurn,
        byte[] start,
        SeededRandom random,
        SearchBudget budget
    )
    {
        var current = new TechnologyChoice(start, new Loading(hops, start).Cost);
        int exhausted = 0;
        for (int turn = firstTurn; exhausted < neighbourhoods.Length; turn++)
        {
            var neighbourhood = neighbourhoods[turn % neighbourhoods.Length];
            var improved = TabuSearch.Improve(hops, neighbourhood, current.Technologies, random, budget);

            // After a gain, only the neighbourhood that made it is known to have no more.
            exhausted = improved.Cost < current.Cost ? 1 : exhausted + 1;
            current = improved;
        }
        return current;
    }

    private static byte[] Cheapest(HopIndex hops, IEnumerable<byte[]> starts) =>
        starts.MinBy(start => new Loading(hops, start).Cost)!;
}
