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
    private const int StepsWithoutGain = 50;

    private readonly Hops hops;
    private readonly Moves moves;
    private readonly Loading loading;
    private readonly GroupPricer pricer;
    private readonly int technologies;
    private readonly long[] extraCost;
    private readonly bool[] staleGroups;
    private readonly bool[] staleLinks;
    private readonly int[] addTabuUntil;
    private readonly int[] dropTabuUntil;
    private readonly byte[] before;
    private readonly long[] delaysBefore;

    private TabuSearch(Hops hops, Moves moves, byte[] start)
    {
        (this.hops, this.moves, loading) = (hops, moves, new Loading(hops, start));
        pricer = new GroupPricer(hops, loading);
        technologies = hops.Problem.Catalogue.Technologies;
        extraCost = new long[moves.Groups.Length * technologies];
        addTabuUntil = new int[extraCost.Length];
        dropTabuUntil = new int[moves.Groups.Length];
        staleGroups = [.. moves.Groups.Select(_ => true)];
        staleLinks = new bool[hops.Problem.LinkCount];
        before = new byte[moves.Groups.Select(group => group.Length).DefaultIfEmpty().Max()];
        delaysBefore = new long[before.Length];
    }

    /// <summary>The best solution met from a feasible start, which is the start itself if nothing beats it.</summary>
    public static (byte[] Technologies, long Cost) Improve(
        Hops hops,
        Moves moves,
        byte[] start,
        SeededRandom random,
        SearchBudget effort
    ) => new TabuSearch(hops, moves, start).Run(random, effort);

    private (byte[], long) Run(SeededRandom random, SearchBudget effort)
    {
        byte[] best = loading.Technologies.ToArray();
        long bestCost = loading.Cost;
        for (int step = 1, gained = 0; step - gained <= StepsWithoutGain && !effort.IsSpent(); step++)
        {
            int move = Choose(step, bestCost - loading.Cost);
            if (move < 0)
                break;
            var (group, technology) = Math.DivRem(move, technologies);
            long expected = loading.Cost + extraCost[move];
            Take(group, technology);
            Debug.Assert(loading.Cost == expected && loading.LateSignals == 0, "A remembered move was out of date.");

            dropTabuUntil[group] = step + random.Between(ShortestTenure, LongestTenure);
            int tenure = random.Between(ShortestTenure, LongestTenure);
            foreach (byte dropped in before.AsSpan(0, moves.Groups[group].Length))
                addTabuUntil[group * technologies + dropped] = step + tenure;
            if (loading.Cost < bestCost)
            {
                loading.Technologies.CopyTo(best);
                (bestCost, gained) = (loading.Cost, step);
            }
        }
        return (best, bestCost);
    }

    private int Choose(int step, long aspiration)
    {
        int chosen = -1;
        long least = GroupPricer.NoMove;
        for (int group = 0; group < staleGroups.Length; group++)
        {
            if (staleGroups[group])
                Evaluate(group);
            for (int move = group * technologies; move < (group + 1) * technologies; move++)
            {
                long extra = extraCost[move];
                if (extra < least && (extra < aspiration || (addTabuUntil[move] < step && dropTabuUntil[group] < step)))
                    (chosen, least) = (move, extra);
            }
        }
        return chosen;
    }

    private void Evaluate(int group)
    {
        pricer.Price(moves, group, extraCost.AsSpan(group * technologies, technologies));
        staleGroups[group] = false;
    }

    private void Take(int group, int technology)
    {
        int[] members = moves.Groups[group];
        for (int i = 0; i < members.Length; i++)
            (before[i], delaysBefore[i]) = (
                loading.Technologies[members[i]],
                loading.DelayOf(hops.All[members[i]].Signal)
            );
        foreach (int hop in members)
            loading.Set(hop, technology);

        Array.Clear(staleLinks);
        for (int i = 0; i < members.Length; i++)
        {
            int signal = hops.All[members[i]].Signal;
            var (first, end) = hops.OfSignal(signal);
            for (int hop = first; hop < end && loading.DelayOf(signal) != delaysBefore[i]; hop++)
                Outdate(hops.All[hop].Link);
        }
        foreach (int link in moves.LinksOf[group])
        {
            long fibres = loading.FibresOn(link);
            loading.Recable(link);
            var hop = hops.All[hops.OnLink[link][0]];
            Outdate(hops.LinksAt[hop.From]);
            Outdate(hops.LinksAt[hop.To]);
            if (loading.FibresOn(link) != fibres)
            {
                foreach (int stretch in hops.StretchesOf[link])
                    Outdate(hops.Problem.Stretches[stretch].Links);
            }
        }
    }

    private void Outdate(params ReadOnlySpan<int> links)
    {
        foreach (int link in links)
        {
            if (staleLinks[link])
                continue;
            staleLinks[link] = true;
            foreach (int group in moves.GroupsOn[link])
                staleGroups[group] = true;
        }
    }
}
