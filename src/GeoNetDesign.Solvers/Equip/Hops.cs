namespace GeoNetDesign.Solvers.Equip;

/// <summary>A hop is one signal on one link. This numbers them all, signal by signal, and holds the look-ups that searches share.</summary>
internal sealed class Hops
{
    private readonly int[] firstOfSignal;

    public Hops(EquipProblem problem)
    {
        Problem = problem;
        firstOfSignal = new int[problem.Signals.Count + 1];
        List<Hop> hops = [];
        for (int s = 0; s < problem.Signals.Count; s++)
        {
            var (nodes, links, load) = problem.Signals[s];
            for (int i = 0; i < links.Length; i++)
                hops.Add(new Hop(s, links[i], nodes[i], nodes[i + 1], i == 0, i == links.Length - 1, load));
            firstOfSignal[s + 1] = hops.Count;
        }
        All = [.. hops];
        OnLink = Index(problem.LinkCount, hops.Select((hop, h) => (hop.Link, h)));
        LinksAt = Index(
            problem.ShelterCosts.Count,
            hops.SelectMany(hop => new[] { (hop.From, hop.Link), (hop.To, hop.Link) }).Distinct()
        );
        StretchesOf = Index(
            problem.LinkCount,
            problem.Stretches.SelectMany((stretch, s) => stretch.Links.Select(link => (link, s)))
        );
    }

    public EquipProblem Problem { get; }

    public Hop[] All { get; }

    public int[][] OnLink { get; }

    public int[][] LinksAt { get; }

    public int[][] StretchesOf { get; }

    public (int First, int End) OfSignal(int signal) => (firstOfSignal[signal], firstOfSignal[signal + 1]);

    /// <summary>Whether the hop can leave the first technology, if need be by giving an end a shelter.</summary>
    public bool CanConvert(int hop) =>
        Problem.ShelterCosts[All[hop].From] >= 0 && Problem.ShelterCosts[All[hop].To] >= 0;

    /// <summary>Whether shelters stand at both ends of the hop already.</summary>
    public bool IsSheltered(int hop) =>
        Problem.ShelterCosts[All[hop].From] == 0 && Problem.ShelterCosts[All[hop].To] == 0;

    /// <summary>The fewest and the most fibres that a link can need. Each technology in use may leave one fibre part empty.</summary>
    public (long Fewest, long Most) FibresPossible(int link)
    {
        int technologies = OnLink[link].Any(CanConvert) ? Problem.Catalogue.Technologies : 1;
        long load = OnLink[link].Sum(hop => All[hop].Load);
        var fibres = Enumerable.Range(0, technologies).Select(t => Problem.Catalogue.FibresFor(load, t)).ToList();
        return (fibres.Min(), fibres.Max() + Math.Max(0, Math.Min(technologies, OnLink[link].Length) - 1));
    }

    private static int[][] Index(int count, IEnumerable<(int Key, int Value)> entries)
    {
        var lookup = entries.ToLookup(entry => entry.Key, entry => entry.Value);
        return [.. Enumerable.Range(0, count).Select(key => lookup[key].ToArray())];
    }
}

internal readonly record struct Hop(int Signal, int Link, int From, int To, bool IsFirst, bool IsLast, long Load);
