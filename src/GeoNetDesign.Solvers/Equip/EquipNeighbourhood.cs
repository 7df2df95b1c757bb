namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// A neighbourhood of the equip search. A move puts one group of hops into one technology, and the kinds of move differ
/// only in how they group the hops. Hops that cannot convert are left out.
/// </summary>
internal sealed class EquipNeighbourhood
{
    private const int NoLink = -1;

    private EquipNeighbourhood(HopIndex hops, IEnumerable<IEnumerable<int>> candidates)
    {
        List<HopGroup> groups = [];
        foreach (var candidate in candidates)
        {
            int[] members = Arrange(hops, candidate);
            if (members.Length == 0)
                continue;
            var copies = Array.ConvertAll(members, hop => hops.All[hop]);
            groups.Add(new HopGroup(members, copies, hops.LinksOf(members)));
        }
        Groups = [.. groups];
        GroupsOnLink = HopIndex.Invert(Groups.Length, hops.Problem.LinkCount, group => Groups[group].Links);
    }

    public HopGroup[] Groups { get; }

    public int[][] GroupsOnLink { get; }

    /// <summary>Single moves: one signal on one link.</summary>
    public static EquipNeighbourhood Single(HopIndex hops) =>
        new(hops, Enumerable.Range(0, hops.Count).Select(hop => new[] { hop }));

    /// <summary>Trunk moves: every signal on one link.</summary>
    public static EquipNeighbourhood Trunk(HopIndex hops) => new(hops, hops.OnLink);

    /// <summary>All links between standing shelters that meet at a node.</summary>
    public static EquipNeighbourhood AtNodes(HopIndex hops) => new(hops, NodeGroups(hops));

    /// <summary>
    /// Trunk moves, and moves that the thesis lacks, for changes that pay only when made on several links at once: all
    /// links between standing shelters that meet at a node, all signals that pass from one link into another, and one
    /// signal's entire path.
    /// </summary>
    public static EquipNeighbourhood Wide(HopIndex hops) =>
        new(hops, NodeGroups(hops).Concat(TurnGroups(hops)).Concat(PathGroups(hops)).Concat(hops.OnLink));

    private static IEnumerable<IEnumerable<int>> NodeGroups(HopIndex hops) =>
        hops.LinksAt.Select(links => links.SelectMany(link => hops.OnLink[link]).Where(hops.IsSheltered));

    private static IEnumerable<IEnumerable<int>> TurnGroups(HopIndex hops)
    {
        var continuing = Enumerable.Range(0, hops.Count).Where(hop => !hops.All[hop].IsLast && hops.IsSheltered(hop));
        var byTurn = continuing.GroupBy(hop => new LinkPair(hops.All[hop].Link, hops.All[hop + 1].Link));
        return byTurn.Select(turn => turn.SelectMany(hop => new[] { hop, hop + 1 }));
    }

    private static IEnumerable<IEnumerable<int>> PathGroups(HopIndex hops)
    {
        var signals = Enumerable.Range(0, hops.Problem.Signals.Count);
        return signals.Select(signal => hops.RangeOf(signal).Hops().Where(hops.IsSheltered));
    }

    /// <summary>The hops that can convert, in the order that <see cref="HopGroup.Members"/> promises.</summary>
    private static int[] Arrange(HopIndex hops, IEnumerable<int> candidates)
    {
        var bySignal = candidates.Where(hops.CanConvert).Order().Distinct().GroupBy(hop => hops.All[hop].Signal);
        var arranged = bySignal
            .OrderBy(ofSignal => hops.All[ofSignal.First()].Link)
            .ThenBy(ofSignal => LinkBefore(hops, ofSignal.First()));
        return [.. arranged.SelectMany(ofSignal => ofSignal)];
    }

    private static int LinkBefore(HopIndex hops, int hop) => hops.All[hop].IsFirst ? NoLink : hops.All[hop - 1].Link;

    private readonly record struct LinkPair(int Arriving, int Leaving);
}
