using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>Pairs that share an end. Signals to one root can go on together once they meet in a shelter.</summary>
internal sealed record PairGroup(int Root, int[] Sources)
{
    /// <summary>Covers the pairs with few groups, the busiest end first. A pair is the same either way round.</summary>
    public static List<PairGroup> Of(RelayProblem problem)
    {
        var partners = problem
            .Pairs.Where(pair => pair.From != pair.To)
            .SelectMany(pair => new[] { (pair.To, pair.From), (pair.From, pair.To) })
            .GroupBy(ends => ends.Item1, ends => ends.Item2)
            .ToDictionary(ends => ends.Key, ends => ends.ToHashSet());
        List<PairGroup> groups = [];
        while (partners.Count > 0 && partners.MaxBy(end => end.Value.Count) is var (root, sources) && sources.Count > 0)
        {
            groups.Add(new PairGroup(root, [.. sources.Order()]));
            partners.Remove(root);
            foreach (int source in sources)
                partners[source].Remove(root);
        }
        return groups;
    }

    /// <summary>The groups that pairs link, directly or through others. The ends of each such set lie in one piece of any network.</summary>
    public static List<PairGroup[]> Linked(RelayProblem problem, List<PairGroup> groups)
    {
        var sets = new DisjointSets(problem.Graph.NodeCount);
        foreach (var pair in problem.Pairs)
            sets.Join(pair.From, pair.To);
        return
        [
            .. groups
                .GroupBy(group => sets.Find(group.Root))
                .Select(linked => linked.ToArray())
                .OrderByDescending(PairCount),
        ];
    }

    public static IEnumerable<Pair> PairsOf(IEnumerable<PairGroup> groups) =>
        groups.SelectMany(group => group.Sources.Select(source => new Pair(source, group.Root)));

    public static int PairCount(IEnumerable<PairGroup> groups) => groups.Sum(group => group.Sources.Length);

    public static int[] EndsOf(IEnumerable<PairGroup> groups) =>
        [.. groups.SelectMany(group => group.Sources.Prepend(group.Root)).Distinct()];
}
