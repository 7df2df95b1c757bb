using System.Diagnostics;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// Tabu search over one neighbourhood: take the best feasible move, even uphill, unless it undoes a recent one without
/// beating the best so far. A move's effect is remembered until something that it depends on changes.
/// </summary>
internal sealed class TabuSearch
{
    private const int ShortestTenure = 25;
    private const int LongestTenure = 50;
    private const int MostStepsWithoutGain = 50;
    private const int NoMove = -1;

    private readonly HopIndex hops;
    private readonly HopGroup[] groups;
    private readonly int[][] groupsOnLink;
    private readonly Loading loading;
    private readonly GroupPricer pricer;
    private readonly int technologies;

    // By move. A move's number is its group times the number of technologies, plus its technology.
    private readonly long[] addedCosts;
    private readonly int[] moveTabuUntil;

    private readonly int[] groupTabuUntil;
    private readonly bool[] isGroupStale;
    private readonly bool[] isLinkStale;

    // By member of the group that was moved last.
    private readonly byte[] technologiesBefore;
    private readonly long[] delaysBefore;

    private TabuSearch(HopIndex hops, EquipNeighbourhood neighbourhood, byte[] start)
    {
        this.hops = hops;
        groups = neighbourhood.Groups;
        groupsOnLink = neighbourhood.GroupsOnLink;
        loading = new Loading(hops, start);
        pricer = new GroupPricer(hops, loading);
        technologies = hops.Problem.Catalogue.Technologies;

        addedCosts = new long[groups.Length * technologies];
        moveTabuUntil = new int[addedCosts.Length];
        groupTabuUntil = new int[groups.Length];
        isGroupStale = new bool[groups.Length];
        Array.Fill(isGroupStale, true);
        isLinkStale = new bool[hops.Problem.LinkCount];

        int largestGroup = groups.Select(group => group.Members.Length).DefaultIfEmpty().Max();
        technologiesBefore = new byte[largestGroup];
        delaysBefore = new long[largestGroup];
    }

    /// <summary>The best solution met from a feasible start, which is the start itself if nothing beats it.</summary>
    public static TechnologyChoice Improve(
        HopIndex hops,
        EquipNeighbourhood neighbourhood,
        byte[] start,
        SeededRandom random,
        SearchBudget budget
    ) => new TabuSearch(hops, neighbourhood, start).Run(random, budget);

    private TechnologyChoice Run(SeededRandom random, SearchBudget budget)
    {
        byte[] best = loading.Technologies.ToArray();
        long bestCost = loading.Cost;
        int lastGain = 0;
        for (int step = 1; step - lastGain <= MostStepsWithoutGain && !budget.IsSpent(); step++)
        {
            int move = ChooseMove(step, aspiration: bestCost - loading.Cost);
            if (move == NoMove)
                break;
            int group = move / technologies;
            long expected = loading.Cost + addedCosts[move];
            Apply(groups[group], technology: move % technologies);
            Debug.Assert(loading.Cost == expected && loading.LateSignals == 0, "A remembered move was out of date.");
            MakeTabu(group, step, random);

            if (loading.Cost < bestCost)
            {
                loading.Technologies.CopyTo(best);
                bestCost = loading.Cost;
                lastGain = step;
            }
        }
        return new TechnologyChoice(best, bestCost);
    }

    /// <summary>The cheapest move that is not tabu, or that adds less than the aspiration.</summary>
    private int ChooseMove(int step, long aspiration)
    {
        int chosen = NoMove;
        long least = GroupPricer.NoMove;
        for (int group = 0; group < isGroupStale.Length; group++)
        {
            if (isGroupStale[group])
                Reprice(group);
            for (int move = group * technologies; move < (group + 1) * technologies; move++)
            {
                long added = addedCosts[move];
                if (added < least && (added < aspiration || !IsTabu(group, move, step)))
                {
                    chosen = move;
                    least = added;
                }
            }
        }
        return chosen;
    }

    private bool IsTabu(int group, int move, int step) => moveTabuUntil[move] >= step || groupTabuUntil[group] >= step;

    /// <summary>For one tenure the group may not move, and for another not back to a technology that it left.</summary>
    private void MakeTabu(int group, int step, SeededRandom random)
    {
        groupTabuUntil[group] = step + random.Between(ShortestTenure, LongestTenure);
        int tenure = random.Between(ShortestTenure, LongestTenure);
        foreach (byte dropped in technologiesBefore.AsSpan(0, groups[group].Members.Length))
            moveTabuUntil[group * technologies + dropped] = step + tenure;
    }

    private void Reprice(int group)
    {
        pricer.Price(groups[group], addedCosts.AsSpan(group * technologies, technologies));
        isGroupStale[group] = false;
    }

    private void Apply(in HopGroup group, int technology)
    {
        for (int i = 0; i < group.Members.Length; i++)
        {
            technologiesBefore[i] = loading.Technologies[group.Members[i]];
            delaysBefore[i] = loading.DelayOf(group.Hops[i].Signal);
        }
        foreach (int hop in group.Members)
            loading.SetTechnology(hop, technology);

        Array.Clear(isLinkStale);
        MarkChangedDelaysStale(group);
        foreach (int link in group.Links)
            UpdateLink(link);
    }

    /// <summary>A signal's delay decides which moves are allowed on each of its links.</summary>
    private void MarkChangedDelaysStale(in HopGroup group)
    {
        for (int i = 0; i < group.Hops.Length; i++)
        {
            int signal = group.Hops[i].Signal;
            if (loading.DelayOf(signal) == delaysBefore[i])
                continue;
            var range = hops.RangeOf(signal);
            for (int hop = range.First; hop < range.End; hop++)
                MarkStale(hops.All[hop].Link);
        }
    }

    /// <summary>A link shares equipment with those that it meets, and cables with those in its stretches.</summary>
    private void UpdateLink(int link)
    {
        long fibresBefore = loading.FibresOn(link);
        loading.UpdateCables(link);

        var anyHop = hops.All[hops.OnLink[link][0]];
        MarkStale(hops.LinksAt[anyHop.From]);
        MarkStale(hops.LinksAt[anyHop.To]);
        if (loading.FibresOn(link) == fibresBefore)
            return;
        foreach (int stretch in hops.StretchesOf[link])
            MarkStale(hops.Problem.Stretches[stretch].Links);
    }

    private void MarkStale(params ReadOnlySpan<int> links)
    {
        foreach (int link in links)
        {
            if (isLinkStale[link])
                continue;
            isLinkStale[link] = true;
            foreach (int group in groupsOnLink[link])
                isGroupStale[group] = true;
        }
    }
}
