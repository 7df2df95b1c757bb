namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// A neighbourhood of the equip search. A move puts one group of hops into one technology, and the kinds of move differ only
/// in how they group the hops. Hops that cannot convert are left out.
/// </summary>
internal sealed class Moves
{
    private Moves(Hops hops, IEnumerable<IEnumerable<int>> groups)
    {
        int LinkBefore(int hop) => hops.All[hop].IsFirst ? -1 : hops.All[hop - 1].Link;
        Groups =
        [
            .. groups
                .Select(group =>
                    group
                        .Where(hops.CanConvert)
                        .Order()
                        .Distinct()
                        .GroupBy(hop => hops.All[hop].Signal)
                        .OrderBy(own => (hops.All[own.First()].Link, LinkBefore(own.First())))
                        .SelectMany(own => own)
                        .ToArray()
                )
                .Where(group => group.Length > 0),
        ];
        HopsOf = Array.ConvertAll(Groups, group => Array.ConvertAll(group, hop => hops.All[hop]));
        LinksOf = [.. Groups.Select(group => group.Select(hop => hops.All[hop].Link).Distinct().ToArray())];
        var byLink = LinksOf
            .SelectMany((links, group) => links.Select(link => (link, group)))
            .ToLookup(x => x.link, x => x.group);
        GroupsOn = [.. Enumerable.Range(0, hops.Problem.LinkCount).Select(link => byLink[link].ToArray())];
    }

    /// <summary>In each, a signal's hops stand together and in order, and signals that come the same way follow each other.</summary>
    public int[][] Groups { get; }

    /// <summary>A copy of each group's hops, since reading them from all over memory would take most of a search.</summary>
    public Hop[][] HopsOf { get; }

    public int[][] LinksOf { get; }

    public int[][] GroupsOn { get; }

    /// <summary>Single moves: one signal on one link.</summary>
    public static Moves Single(Hops hops) =>
        new(hops, Enumerable.Range(0, hops.All.Length).Select(hop => new[] { hop }));

    /// <summary>Trunk moves: every signal on one link.</summary>
    public static Moves Trunk(Hops hops) => new(hops, hops.OnLink);

    /// <summary>All links between standing shelters that meet at a node.</summary>
    public static Moves AtNodes(Hops hops) => new(hops, NodeGroups(hops));

    /// <summary>
    /// Moves that the thesis lacks, for changes that pay only when made on several links at once: all links between
    /// standing shelters that meet at a node, all signals that pass from one link into another, and one signal's whole way.
    /// </summary>
    public static Moves Wide(Hops hops)
    {
        var through = Enumerable
            .Range(0, hops.All.Length)
            .Where(hop => !hops.All[hop].IsLast && hops.IsSheltered(hop))
            .GroupBy(hop => (hops.All[hop].Link, hops.All[hop + 1].Link))
            .Select(turn => turn.SelectMany(hop => new[] { hop, hop + 1 }).Distinct());
        var ways = Enumerable
            .Range(0, hops.Problem.Signals.Count)
            .Select(hops.OfSignal)
            .Select(way => Enumerable.Range(way.First, way.End - way.First).Where(hops.IsSheltered));
        return new(hops, NodeGroups(hops).Concat(through).Concat(ways).Concat(hops.OnLink));
    }

    private static IEnumerable<IEnumerable<int>> NodeGroups(Hops hops) =>
        hops.LinksAt.Select(links => links.SelectMany(link => hops.OnLink[link]).Where(hops.IsSheltered));
}
