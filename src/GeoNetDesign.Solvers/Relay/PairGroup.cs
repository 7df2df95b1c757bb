using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>Pairs that share an end. Signals to one root can go on together once they meet in a shelter.</summary>
internal sealed record PairGroup(int Root, int[] Sources)
{
    /// <summary>
    /// Covers the pairs with few groups, the busiest end first. A pair is the same either way round.
    /// </summary>
    public static List<PairGroup> Build(RelayProblem problem)
    {
        var partners = FindPartners(problem);
        List<PairGroup> groups = [];
        while (partners.Count > 0)
        {
            var (root, sources) = partners.MaxBy(end => end.Value.Count);
            if (sources.Count == 0)
                break;
            groups.Add(new PairGroup(root, [.. sources.Order()]));
            partners.Remove(root);
            foreach (int source in sources)
                partners[source].Remove(root);
        }
        return groups;
    }

    /// <summary>
    /// The sets of groups that pairs link, directly or through others, those with the most pairs first. The ends of
    /// each such set lie in one piece of any network.
    /// </summary>
    public static List<PairGroup[]> FindLinkedSets(RelayProblem problem, List<PairGroup> groups)
    {
        var sets = new DisjointSets(problem.Graph.NodeCount);
        foreach (var pair in problem.Pairs)
            sets.Join(pair.From, pair.To);
        var linkedSets = groups.GroupBy(group => sets.Find(group.Root)).Select(linked => linked.ToArray());
        return [.. linkedSets.OrderByDescending(PairCount)];
    }

    public static IEnumerable<Pair> PairsOf(IEnumerable<PairGroup> groups) =>
        groups.SelectMany(group => group.Sources.Select(source => new Pair(source, group.Root)));

    public static int PairCount(IEnumerable<PairGroup> groups) => groups.Sum(group => group.Sources.Length);

    public static int[] EndsOf(IEnumerable<PairGroup> groups) =>
        [.. groups.SelectMany(group => group.Sources.Prepend(group.Root)).Distinct()];

    /// <summary>For each end, the other ends that it is paired with.</summary>
    private static Dictionary<int, HashSet<int>> FindPartners(RelayProblem problem)
    {
        Dictionary<int, HashSet<int>> partners = [];
        foreach (var pair in problem.Pairs.Where(pair => pair.From != pair.To))
        {
            // The earlier entry becomes the root in a tie, so a lone pair keeps its direction.
            AddPartner(pair.To, pair.From);
            AddPartner(pair.From, pair.To);
        }
        return partners;

        void AddPartner(int end, int partner)
        {
            if (partners.TryGetValue(end, out var known))
                known.Add(partner);
            else
                partners[end] = [partner];
        }
    }
}
