namespace GeoNetDesign.Solvers.Equip;

/// <summary>Finds the technologies that give one signal its least delay, by dynamic programming along it.</summary>
internal static class QuickestTechnologies
{
    /// <summary>A technology for each of the signal's hops, or null if even the least delay is too much.</summary>
    public static byte[]? Find(HopIndex hops, int signal, Func<int, bool> mayConvert)
    {
        var catalogue = hops.Problem.Catalogue;
        var range = hops.RangeOf(signal);
        var atNodes = new Departure[range.Count + 1][];
        var arriving = NoDepartures(catalogue);
        arriving[0] = new Departure(hops.Problem.Signals[signal].Delay, ArrivedIn: 0);
        for (int i = 0; i <= range.Count; i++)
        {
            bool isLastNode = i == range.Count;
            int choices = !isLastNode && mayConvert(range.First + i) ? catalogue.Technologies : 1;
            atNodes[i] = PassNode(catalogue, arriving, choices, isEnd: i == 0 || isLastNode);
            arriving = atNodes[i];
        }
        return atNodes[^1][0].Delay > hops.Problem.MaxDelay ? null : TraceBack(atNodes);
    }

    private static Departure[] NoDepartures(Catalogue catalogue) =>
        [.. Enumerable.Repeat(new Departure(Catalogue.NotOffered, ArrivedIn: 0), catalogue.Technologies)];

    /// <summary>The quickest departure from a node in each of the first so many technologies.</summary>
    private static Departure[] PassNode(Catalogue catalogue, Departure[] arriving, int choices, bool isEnd)
    {
        var leaving = NoDepartures(catalogue);
        for (int to = 0; to < choices; to++)
        {
            for (int from = 0; from < catalogue.Technologies; from++)
            {
                long delay = arriving[from].Delay + catalogue.DelayOfPassing(from, to, isEnd);
                if (delay < leaving[to].Delay)
                    leaving[to] = new Departure(delay, (byte)from);
            }
        }
        return leaving;
    }

    private static byte[] TraceBack(Departure[][] atNodes)
    {
        byte[] technologies = new byte[atNodes.Length - 1];
        byte technology = 0;
        for (int i = technologies.Length; i > 0; i--)
        {
            technology = atNodes[i][technology].ArrivedIn;
            technologies[i - 1] = technology;
        }
        return technologies;
    }

    /// <summary>
    /// The least delay with which the signal leaves a node, and the technology in which it then came.
    /// </summary>
    private readonly record struct Departure(long Delay, byte ArrivedIn);
}
