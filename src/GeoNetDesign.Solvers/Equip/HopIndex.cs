namespace GeoNetDesign.Solvers.Equip;

/// <summary>Numbers all hops, signal by signal, and holds the look-ups that searches share.</summary>
internal sealed class HopIndex
{
    private readonly int[] firstOfSignal;

    public HopIndex(EquipProblem problem)
    {
        Problem = problem;
        firstOfSignal = new int[problem.Signals.Count + 1];
        List<Hop> hops = [];
        for (int signal = 0; signal < problem.Signals.Count; signal++)
        {
            AddHops(signal, hops);
            firstOfSignal[signal + 1] = hops.Count;
        }
        All = [.. hops];

        OnLink = Invert(All.Length, problem.LinkCount, hop => [All[hop].Link]);
        StretchesOf = Invert(problem.Stretches.Count, problem.LinkCount, stretch => problem.Stretches[stretch].Links);
        int[][] hopsAt = Invert(All.Length, problem.NodeCount, hop => [All[hop].From, All[hop].To]);
        LinksAt = Array.ConvertAll(hopsAt, LinksOf);
    }

    public EquipProblem Problem { get; }

    public Hop[] All { get; }

    public int Count => All.Length;

    /// <summary>The hops on each link.</summary>
    public int[][] OnLink { get; }

    /// <summary>The links that end at each node.</summary>
    public int[][] LinksAt { get; }

    /// <summary>The stretches that hold each link.</summary>
    public int[][] StretchesOf { get; }

    /// <summary>For each key, the items that have it, in their order.</summary>
    public static int[][] Invert(int itemCount, int keyCount, Func<int, int[]> keysOf)
    {
        var itemsOf = new List<int>?[keyCount];
        for (int item = 0; item < itemCount; item++)
        {
            foreach (int key in keysOf(item))
            {
                itemsOf[key] ??= [];
                itemsOf[key]!.Add(item);
            }
        }
        return Array.ConvertAll(itemsOf, items => items?.ToArray() ?? []);
    }

    public HopRange RangeOf(int signal) => new(firstOfSignal[signal], firstOfSignal[signal + 1]);

    /// <summary>The links that some hops lie on, each once.</summary>
    public int[] LinksOf(int[] hops) => [.. hops.Select(hop => All[hop].Link).Distinct()];

    public long LoadOf(IEnumerable<int> hops) => hops.Sum(hop => All[hop].Load);

    /// <summary>Whether the hop can leave the first technology, if need be by giving an end a shelter.</summary>
    public bool CanConvert(int hop) =>
        Problem.ShelterCosts[All[hop].From] >= 0 && Problem.ShelterCosts[All[hop].To] >= 0;

    /// <summary>Whether shelters stand at both ends of the hop already.</summary>
    public bool IsSheltered(int hop) =>
        Problem.ShelterCosts[All[hop].From] == 0 && Problem.ShelterCosts[All[hop].To] == 0;

    public FibreRange FibresPossible(int link)
    {
        int[] hops = OnLink[link];
        int technologies = hops.Any(CanConvert) ? Problem.Catalogue.Technologies : 1;
        long load = LoadOf(hops);
        var fibres = Enumerable.Range(0, technologies).Select(t => Problem.Catalogue.FibresFor(load, t)).ToList();

        // Each further technology in use may leave one more fibre partly empty.
        int mostInUse = Math.Min(technologies, hops.Length);
        return new FibreRange(fibres.Min(), fibres.Max() + Math.Max(0, mostInUse - 1));
    }

    private void AddHops(int signal, List<Hop> hops)
    {
        var (nodes, links, load) = Problem.Signals[signal];
        for (int i = 0; i < links.Length; i++)
        {
            bool isFirst = i == 0;
            bool isLast = i == links.Length - 1;
            hops.Add(new Hop(signal, links[i], nodes[i], nodes[i + 1], isFirst, isLast, load));
        }
    }
}
