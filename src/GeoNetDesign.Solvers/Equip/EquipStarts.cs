using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// First solutions for the equip stage, as a technology for each hop. The thesis's rules assume its own catalogue; any
/// signal that they leave late under another one takes its quickest technologies, so each start is feasible if anything is.
/// </summary>
internal static class EquipStarts
{
    /// <summary>DBH: everything in the first technology, and each late signal promoted until it is on time.</summary>
    public static byte[] DelayBound(Hops hops)
    {
        var loading = new Loading(hops, new byte[hops.All.Length]);
        for (int signal = 0; signal < hops.Problem.Signals.Count; signal++)
        {
            var (first, end) = hops.OfSignal(signal);
            for (
                int t = 1;
                t < hops.Problem.Catalogue.Technologies && loading.DelayOf(signal) > hops.Problem.MaxDelay;
                t++
            )
            {
                foreach (int hop in Enumerable.Range(first, end - first).Where(hops.IsSheltered))
                    loading.Set(hop, t);
            }
        }
        return OnTime(hops, loading.Technologies.ToArray());
    }

    /// <summary>DBESH: as DBH, then every signal on a link joins the highest technology there, to share equipment.</summary>
    public static byte[] EquipmentSaver(Hops hops)
    {
        byte[] technologies = DelayBound(hops);
        foreach (int[] onLink in hops.OnLink.Where(onLink => onLink.Length > 0))
        {
            byte highest = onLink.Max(hop => technologies[hop]);
            foreach (int hop in onLink)
                technologies[hop] = highest;
        }
        return OnTime(hops, technologies);
    }

    /// <summary>One technology wherever both ends are sheltered. With the second, SONET, this is SH.</summary>
    public static byte[] Uniform(Hops hops, int technology)
    {
        technology = Math.Min(technology, hops.Problem.Catalogue.Technologies - 1);
        return OnTime(
            hops,
            [.. Enumerable.Range(0, hops.All.Length).Select(hop => (byte)(hops.IsSheltered(hop) ? technology : 0))]
        );
    }

    private static byte[] OnTime(Hops hops, byte[] technologies)
    {
        var loading = new Loading(hops, technologies);
        for (int signal = 0; signal < hops.Problem.Signals.Count; signal++)
        {
            if (
                loading.DelayOf(signal) > hops.Problem.MaxDelay
                && !Hurry(hops, signal, hops.IsSheltered, technologies)
                && !Hurry(hops, signal, hops.CanConvert, technologies)
            )
            {
                throw new InfeasibleException(signal, "no choice of technologies keeps within the delay limit");
            }
        }
        return technologies;
    }

    /// <summary>Gives a signal its least delay, by a recursion along its hops. False if even that is too much.</summary>
    private static bool Hurry(Hops hops, int signal, Func<int, bool> mayConvert, byte[] technologies)
    {
        var catalogue = hops.Problem.Catalogue;
        var (first, end) = hops.OfSignal(signal);
        int count = catalogue.Technologies;
        byte[,] cameFrom = new byte[end - first + 1, count];
        long[] least = [hops.Problem.Signals[signal].Delay, .. Enumerable.Repeat(Catalogue.NotOffered, count - 1)];
        for (int hop = first; hop <= end; hop++)
        {
            long[] next = [.. Enumerable.Repeat(Catalogue.NotOffered, count)];
            for (int to = 0; to < (hop < end && mayConvert(hop) ? count : 1); to++)
            {
                for (int from = 0; from < count; from++)
                {
                    bool free = (hop == first || hop == end) && from == 0 && to == 0;
                    long delay = least[from] + (free ? 0 : catalogue.DelayOf(catalogue.Kind(from, to)));
                    if (delay < next[to])
                        (next[to], cameFrom[hop - first, to]) = (delay, (byte)from);
                }
            }
            least = next;
        }
        if (least[0] > hops.Problem.MaxDelay)
            return false;
        for (int hop = end, technology = 0; hop > first; hop--)
            technologies[hop - 1] = (byte)(technology = cameFrom[hop - first, technology]);
        return true;
    }
}
