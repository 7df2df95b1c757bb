using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>
/// Works out from a network what each street and building depends on. Whatever an edit has broken is left out, since
/// other rules report it.
/// </summary>
internal sealed class MetroExposure
{
    private readonly MetroNetwork network;
    private readonly SideBySide lines;
    private readonly Dictionary<string, int> trenchPositions = [];
    private readonly ILookup<string, int> trenchesAtNode;
    private readonly ILookup<string, Multiplexer> multiplexersOfStreet;
    private readonly Dictionary<string, Dependence> streets = [];
    private readonly Dictionary<string, Dependence> multiplexers = [];
    private readonly Dictionary<string, Dependence> buildings = [];

    private MetroExposure(MetroNetwork network, double separation)
    {
        this.network = network;
        var trenches = network.Trenches;
        lines = new SideBySide(trenches.Count, trench => trenches[trench].Points, separation);
        foreach (var (position, trench) in trenches.Index())
            trenchPositions.TryAdd(trench.Id, position);
        var ends = trenchPositions.Values.SelectMany(EndsOf, (trench, node) => KeyValuePair.Create(node, trench));
        trenchesAtNode = ends.ToLookup(end => end.Key, end => end.Value);
        multiplexersOfStreet = network.Multiplexers.ToLookup(multiplexer => multiplexer.StreetId);
    }

    /// <summary>By id. A street's stretches side by side are those of all its multiplexers.</summary>
    public IReadOnlyDictionary<string, Dependence> Streets => streets;

    /// <summary>By the id of each site that has a multiplexer.</summary>
    public IReadOnlyDictionary<string, Dependence> Buildings => buildings;

    public static MetroExposure Measure(MetroNetwork network, double separation)
    {
        var exposure = new MetroExposure(network, separation);
        var routesOfStreet = network.Routes.ToLookup(route => route.StreetId);
        foreach (var street in network.Streets)
        {
            if (routesOfStreet[street.Id].ToList() is [var first, var second])
                exposure.MeasureStreet(street, first, second);
        }
        exposure.MeasureBuildings();
        return exposure;
    }

    private void MeasureStreet(Street street, StreetRoute first, StreetRoute second)
    {
        int[] along = PositionsOf(street);
        var nodes = NodeLink.Follow(street.FromNode, along.Select(trench => network.Trenches[trench])) ?? [];
        if (first.FromNode != street.FromNode)
        {
            Array.Reverse(along);
            nodes.Reverse();
        }

        // A street that is the only way sends all its fibres to the end where both routes start.
        bool isOneSided = street.FromNode != street.ToNode && first.FromNode == second.FromNode;
        var ring = new StreetRing(isOneSided ? [] : along, PositionsOf(first), PositionsOf(second));
        int[] shared = [.. ring.First.Intersect(ring.Second)];

        List<LineStretch> sideBySide = [];
        foreach (var multiplexer in multiplexersOfStreet[street.Id])
        {
            if (FindEntry(multiplexer, nodes) is not { } entry)
                continue;
            var stretches = ring.FindSideBySide(lines, entry.Step, PairSide.First);
            int[] toNearEnd = isOneSided ? along[..entry.Step] : [];
            multiplexers[multiplexer.Id] = Total([.. shared, .. toNearEnd, .. entry.Lateral], stretches);
            sideBySide.AddRange(stretches);
        }
        streets[street.Id] = Total(isOneSided ? [.. shared, .. along] : shared, sideBySide);
    }

    private Entry? FindEntry(Multiplexer multiplexer, List<string> streetNodes)
    {
        if (streetNodes.IndexOf(multiplexer.Node) is >= 0 and var onStreet)
            return new Entry(onStreet, Lateral: []);

        foreach (int lateral in trenchesAtNode[multiplexer.Node])
        {
            if (streetNodes.FindIndex(EndsOf(lateral).Contains) is >= 0 and var step)
                return new Entry(step, [lateral]);
        }
        return null;
    }

    private void MeasureBuildings()
    {
        var copperOfSite = network.Copper.ToLookup(cable => cable.SiteId);
        foreach (var site in network.Sites)
        {
            if (!multiplexers.TryGetValue(site.MultiplexerId, out var ofMultiplexer))
                continue;
            var copper = copperOfSite[site.Id].SelectMany(PositionsOf);
            buildings[site.Id] = Total([.. ofMultiplexer.Trenches, .. copper], ofMultiplexer.SideBySide);
        }
    }

    /// <summary>Counts no ground twice.</summary>
    private Dependence Total(int[] trenches, List<LineStretch> sideBySide)
    {
        int[] whole = [.. trenches.Distinct()];
        var stretches = LineStretch.Merge(sideBySide.Where(stretch => !whole.Contains(stretch.Line)));
        double metres = whole.Sum(trench => network.Trenches[trench].Metres) + stretches.Sum(stretch => stretch.Metres);
        return new Dependence(whole, stretches, Math.Round(metres, 3));
    }

    private int[] PositionsOf(Route route) =>
        [.. route.TrenchIds.Where(trenchPositions.ContainsKey).Select(id => trenchPositions[id])];

    private string[] EndsOf(int trench) => [network.Trenches[trench].FromNode, network.Trenches[trench].ToNode];

    /// <summary>A multiplexer joins its street after so many trenches, by a lateral unless it stands on it.</summary>
    private sealed record Entry(int Step, int[] Lateral);
}
