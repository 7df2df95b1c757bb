namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// Prices putting a group of hops into each technology. A trunk carries thousands of signals but only a few kinds of
/// passage through its ends, so one pass counts those, and each technology is then tried on the counts.
/// </summary>
internal sealed class GroupPricer(HopIndex hops, Loading loading)
{
    public const long NoMove = long.MaxValue;

    // Stands for the new technology, on that side of a passage which is in the group.
    private const int Moved = -1;

    // Signals with more hops than this in the group are counted one by one.
    private const int MostHopsToCompare = 2;

    private readonly Catalogue catalogue = hops.Problem.Catalogue;
    private readonly List<Passage> passages = [];
    private readonly List<LinkLoad> loads = [];

    // Both are by new technology.
    private readonly long[] delays = new long[hops.Problem.Catalogue.Technologies];
    private readonly bool[] makesLate = new bool[hops.Problem.Catalogue.Technologies];

    /// <summary>
    /// Writes what each technology would add, or <see cref="NoMove"/> if it changes nothing or makes a signal late.
    /// </summary>
    public void Price(in HopGroup group, Span<long> addedCosts)
    {
        CountGroup(group);
        long cost = loading.Cost;
        for (int t = 0; t < addedCosts.Length; t++)
        {
            addedCosts[t] = NoMove;
            if (makesLate[t] || IsAllIn(t))
                continue;
            ApplyCounts(t, sign: +1);
            UpdateCables(group.Links);
            addedCosts[t] = loading.Cost - cost;
            ApplyCounts(t, sign: -1);
        }
        UpdateCables(group.Links);
    }

    private void CountGroup(in HopGroup group)
    {
        passages.Clear();
        loads.Clear();
        Array.Clear(makesLate);
        int first = 0;
        while (first < group.Members.Length)
        {
            var batch = FindBatch(group, first);
            CountBatch(group, batch);
            first = batch.End;
        }
    }

    /// <summary>The signals after the one at a position mostly pass just as it does, and are counted with it.</summary>
    private Batch FindBatch(in HopGroup group, int first)
    {
        var members = group.Hops;
        int end = first + 1;
        while (end < members.Length && members[end].Signal == members[first].Signal)
            end++;

        int hopsEach = end - first;
        int signals = 1;
        long longestDelay = loading.DelayOf(members[first].Signal);
        while (
            hopsEach <= MostHopsToCompare
            && IsOneSignal(members, end, hopsEach)
            && PassAlike(group, first, end, hopsEach)
        )
        {
            signals++;
            longestDelay = Math.Max(longestDelay, loading.DelayOf(members[end].Signal));
            end += hopsEach;
        }
        return new Batch(first, end, hopsEach, signals, longestDelay);
    }

    /// <summary>Whether the signal at a position has exactly so many hops in the group.</summary>
    private static bool IsOneSignal(Hop[] members, int first, int count)
    {
        int end = first + count;
        if (end > members.Length)
            return false;
        int signal = members[first].Signal;
        return members[end - 1].Signal == signal && (end == members.Length || members[end].Signal != signal);
    }

    /// <summary>
    /// Whether the signals at two positions take the same links, in and between the same technologies.
    /// </summary>
    private bool PassAlike(in HopGroup group, int first, int second, int count)
    {
        var technologies = loading.Technologies;
        int offset = group.Members[second] - group.Members[first];
        for (int i = 0; i < count; i++)
        {
            ref readonly var hop = ref group.Hops[first + i];
            int index = group.Members[first + i];
            int twin = group.Members[second + i];
            if (twin - index != offset || !LieAlike(hop, group.Hops[second + i]))
                return false;
            if (technologies[index] != technologies[twin])
                return false;
            if (!hop.IsFirst && technologies[index - 1] != technologies[twin - 1])
                return false;
            if (!hop.IsLast && technologies[index + 1] != technologies[twin + 1])
                return false;
        }
        return true;
    }

    private static bool LieAlike(in Hop hop, in Hop other) =>
        hop.Link == other.Link && hop.From == other.From && hop.IsFirst == other.IsFirst && hop.IsLast == other.IsLast;

    private void CountBatch(in HopGroup group, in Batch batch)
    {
        Array.Fill(delays, batch.LongestDelay);
        for (int position = batch.First; position < batch.First + batch.HopsEach; position++)
        {
            CountPassages(group, batch, position);

            long load = 0;
            for (int twin = position; twin < batch.End; twin += batch.HopsEach)
                load += group.Hops[twin].Load;
            loads.Add(new LinkLoad(group.Hops[position].Link, loading.Technologies[group.Members[position]], load));
        }
        for (int t = 0; t < delays.Length; t++)
            makesLate[t] |= delays[t] > hops.Problem.MaxDelay;
    }

    /// <summary>Counts both ends of a hop. A node between two hops of the group is counted by the later one.</summary>
    private void CountPassages(in HopGroup group, in Batch batch, int position)
    {
        var technologies = loading.Technologies;
        ref readonly var hop = ref group.Hops[position];
        int index = group.Members[position];
        int current = technologies[index];

        int before = hop.IsFirst ? 0 : technologies[index - 1];
        bool movesPrevious = position > batch.First && group.Members[position - 1] == index - 1;
        int newBefore = movesPrevious ? Moved : before;
        AddPassage(new Passage(hop.From, before, current, newBefore, Moved, hop.IsFirst, batch.Signals));

        bool movesNext = position + 1 < batch.First + batch.HopsEach && group.Members[position + 1] == index + 1;
        if (movesNext)
            return;
        int after = hop.IsLast ? 0 : technologies[index + 1];
        AddPassage(new Passage(hop.To, current, after, Moved, after, hop.IsLast, batch.Signals));
    }

    private void AddPassage(Passage passage)
    {
        long oldDelay = catalogue.DelayOfPassing(passage.From, passage.To, passage.IsEnd);
        for (int t = 0; t < delays.Length; t++)
            delays[t] += catalogue.DelayOfPassing(passage.FromAfter(t), passage.ToAfter(t), passage.IsEnd) - oldDelay;
        passages.Add(passage);
    }

    private bool IsAllIn(int technology)
    {
        foreach (var load in loads)
        {
            if (load.Technology != technology)
                return false;
        }
        return true;
    }

    /// <summary>Books the group into a technology or, with a sign of -1, back.</summary>
    private void ApplyCounts(int technology, int sign)
    {
        foreach (var passage in passages)
        {
            int signals = sign * passage.Signals;
            int from = passage.FromAfter(technology);
            int to = passage.ToAfter(technology);
            loading.UseEquipment(passage.Node, from, to, passage.IsEnd, signals);
            loading.UseEquipment(passage.Node, passage.From, passage.To, passage.IsEnd, -signals);
        }
        foreach (var load in loads)
            loading.MoveLoad(load.Link, load.Technology, technology, sign * load.Load);
    }

    private void UpdateCables(int[] links)
    {
        foreach (int link in links)
            loading.UpdateCables(link);
    }

    /// <summary>Signals that pass alike, by their positions in the group. The first stands for them all.</summary>
    private readonly record struct Batch(int First, int End, int HopsEach, int Signals, long LongestDelay);

    private readonly record struct LinkLoad(int Link, int Technology, long Load);

    /// <summary>So many signals pass a node from one technology to another, and would so after the move.</summary>
    private readonly record struct Passage(int Node, int From, int To, int NewFrom, int NewTo, bool IsEnd, int Signals)
    {
        public int FromAfter(int technology) => NewFrom == Moved ? technology : NewFrom;

        public int ToAfter(int technology) => NewTo == Moved ? technology : NewTo;
    }
}
