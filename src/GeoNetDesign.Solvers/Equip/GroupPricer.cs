namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// Prices putting a group of hops into each technology. A trunk carries thousands of signals but only a few kinds of passage through its
/// ends, so one pass counts those, and each technology is then tried on the counts.
/// </summary>
internal sealed class GroupPricer(Hops hops, Loading loading)
{
    public const long NoMove = long.MaxValue;

    // The side of a passage that takes the new technology.
    private const int Moved = -1;

    private readonly Catalogue catalogue = hops.Problem.Catalogue;
    private readonly List<Passage> passages = [];
    private readonly List<(int Link, int Technology, long Load)> loads = [];
    private readonly long[] delays = new long[hops.Problem.Catalogue.Technologies];
    private readonly bool[] isLate = new bool[hops.Problem.Catalogue.Technologies];

    /// <summary>What each technology would add, or <see cref="NoMove"/> if it changes nothing or makes a signal late.</summary>
    public void Price(Moves moves, int group, Span<long> extras)
    {
        int[] links = moves.LinksOf[group];
        Count(moves.Groups[group], moves.HopsOf[group]);
        long cost = loading.Cost;
        for (int t = 0; t < extras.Length; t++)
        {
            extras[t] = NoMove;
            if (isLate[t] || IsAllIn(t))
                continue;
            Shift(t, +1);
            Recable(links);
            extras[t] = loading.Cost - cost;
            Shift(t, -1);
        }
        Recable(links);
    }

    /// <summary>Whether so many members from the second place on are all of one signal, and pass as those from the first place do.</summary>
    private static bool IsAlike(
        int[] members,
        Hop[] own,
        ReadOnlySpan<byte> technologies,
        int first,
        int count,
        int second
    )
    {
        if (
            second + count > members.Length
            || own[second + count - 1].Signal != own[second].Signal
            || (second + count < members.Length && own[second + count].Signal == own[second].Signal)
        )
            return false;
        for (int k = 0; k < count; k++)
        {
            ref readonly Hop a = ref own[first + k],
                b = ref own[second + k];
            int g = members[first + k],
                h = members[second + k];
            if (
                a.Link != b.Link
                || a.From != b.From
                || a.IsFirst != b.IsFirst
                || a.IsLast != b.IsLast
                || g - members[first] != h - members[second]
                || technologies[g] != technologies[h]
                || (!a.IsFirst && technologies[g - 1] != technologies[h - 1])
                || (!a.IsLast && technologies[g + 1] != technologies[h + 1])
            )
            {
                return false;
            }
        }
        return true;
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

    private void Recable(int[] links)
    {
        foreach (int link in links)
            loading.Recable(link);
    }

    private void Count(int[] members, Hop[] own)
    {
        passages.Clear();
        loads.Clear();
        Array.Clear(isLate);
        var technologies = loading.Technologies;
        for (int i = 0, end, next; i < members.Length; i = next)
        {
            for (end = i + 1; end < members.Length && own[end].Signal == own[i].Signal; )
                end++;

            // The signals that follow mostly pass in just the same way, and are counted with this one.
            var (signals, delay) = (1, loading.DelayOf(own[i].Signal));
            for (next = end; end - i <= 2 && IsAlike(members, own, technologies, i, end - i, next); next += end - i)
                (signals, delay) = (signals + 1, Math.Max(delay, loading.DelayOf(own[next].Signal)));
            Array.Fill(delays, delay);
            for (int m = i; m < end; m++)
            {
                ref readonly var hop = ref own[m];
                int h = members[m],
                    now = technologies[h],
                    before = hop.IsFirst ? 0 : technologies[h - 1];
                Pass(
                    new(
                        hop.From,
                        before,
                        now,
                        m > i && members[m - 1] == h - 1 ? Moved : before,
                        Moved,
                        hop.IsFirst,
                        signals
                    )
                );
                if ((m + 1 == end || members[m + 1] != h + 1) && (hop.IsLast ? 0 : technologies[h + 1]) is var after)
                    Pass(new(hop.To, now, after, Moved, after, hop.IsLast, signals));
                long load = 0;
                for (int same = m; same < next; same += end - i)
                    load += own[same].Load;
                loads.Add((hop.Link, now, load));
            }
            for (int t = 0; t < delays.Length; t++)
                isLate[t] |= delays[t] > hops.Problem.MaxDelay;
        }
    }

    private long DelayOf(int from, int to, bool atEnd) =>
        atEnd && from == 0 && to == 0 ? 0 : catalogue.DelayOf(catalogue.Kind(from, to));

    private void Pass(Passage passage)
    {
        long was = DelayOf(passage.From, passage.To, passage.AtEnd);
        for (int t = 0; t < delays.Length; t++)
            delays[t] +=
                DelayOf(
                    passage.NewFrom == Moved ? t : passage.NewFrom,
                    passage.NewTo == Moved ? t : passage.NewTo,
                    passage.AtEnd
                ) - was;
        passages.Add(passage);
    }

    /// <summary>Books the group into a technology, or back.</summary>
    private void Shift(int t, int sign)
    {
        foreach (var (node, from, to, newFrom, newTo, atEnd, signals) in passages)
        {
            loading.Use(node, newFrom == Moved ? t : newFrom, newTo == Moved ? t : newTo, atEnd, sign * signals);
            loading.Use(node, from, to, atEnd, -sign * signals);
        }
        foreach (var (link, technology, load) in loads)
            loading.Reload(link, technology, t, sign * load);
    }

    /// <summary>So many signals pass a node from one technology to another, and would pass it so after the move.</summary>
    private readonly record struct Passage(int Node, int From, int To, int NewFrom, int NewTo, bool AtEnd, int Signals);
}
