using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>A building on its street.</summary>
/// <param name="Site">Its position among the sites.</param>
/// <param name="Step">How many of the street's edges lie before its lateral.</param>
/// <param name="Position">How far that is, in millimetres.</param>
/// <param name="Lateral">The edges from the building to the street; none if it stands on it.</param>
internal sealed record Address(int Site, int Step, long Position, int[] Lateral);

/// <summary>The road graph as streets that run from junction to junction, each with its buildings in order. Both graphs have the same nodes.</summary>
internal sealed class StreetPlan
{
    private readonly Graph fine;
    private readonly CoarseGraph coarse;
    private readonly IReadOnlyList<Run> runs;

    /// <param name="roads">With a lateral to every site that is served.</param>
    /// <param name="sites">How many of its site nodes are sites.</param>
    /// <param name="exchanges">The sites that are exchanges. Their entries count as streets.</param>
    public StreetPlan(RoadGraph roads, int sites, int[] exchanges)
    {
        (Roads, fine, Exchanges) = (roads, roads.Graph, exchanges.Select(site => roads.SiteNodes[site]).ToHashSet());
        int[] buildings =
        [
            .. Enumerable
                .Range(0, sites)
                .Where(site => roads.SiteNodes[site] >= 0 && !Exchanges.Contains(roads.SiteNodes[site])),
        ];
        bool[] open = [.. Enumerable.Repeat(true, fine.Edges.Length)],
            isSite = new bool[fine.NodeCount];
        foreach (int node in roads.SiteNodes.Take(sites).Where(node => node >= 0))
            isSite[node] = true;
        Runs.CloseDeadEnds(fine, open, isSite);
        var laterals = Array.ConvertAll(buildings, site => LateralFrom(roads.SiteNodes[site]));
        foreach (int edge in laterals.SelectMany(lateral => lateral.Edges))
            open[edge] = false;

        coarse = new CoarseGraph(fine, open, Exchanges.Contains);
        (runs, Map) = (coarse.Runs, new StreetMap(coarse.Graph, [.. exchanges.Select(site => roads.SiteNodes[site])]));
        Addresses = Place(buildings, laterals);
    }

    public RoadGraph Roads { get; }

    public StreetMap Map { get; }

    public IReadOnlySet<int> Exchanges { get; }

    /// <summary>For each street with demand. A building in an exchange is on none.</summary>
    public IReadOnlyDictionary<int, Address[]> Addresses { get; }

    /// <summary>A street in the road graph.</summary>
    public Run this[int street] => runs[street];

    /// <summary>A run of streets in the road graph.</summary>
    public Run OnRoads(Run streets) => coarse.Expand(streets);

    /// <summary>The way from one building of a street to another.</summary>
    public Run Between(int street, Address from, Address to)
    {
        int[] along = runs[street].Edges[Math.Min(from.Step, to.Step)..Math.Max(from.Step, to.Step)];
        var (start, end) = (Roads.SiteNodes[from.Site], Roads.SiteNodes[to.Site]);
        return new Run(
            start,
            end,
            start == end
                ? []
                : [.. from.Lateral, .. from.Step < to.Step ? along : along.Reverse(), .. to.Lateral.Reverse()]
        );
    }

    /// <summary>The edges that both fibre pairs of a multiplexer in this building lie in, before they reach the vaults.</summary>
    public int[] SharedByPairs(int street, Address address) =>
        !Map.IsOnlyWay(street)
            ? address.Lateral
            :
            [
                .. address.Lateral,
                .. Map.VaultsOf(street).First == runs[street].From
                    ? runs[street].Edges[..address.Step]
                    : runs[street].Edges[address.Step..],
            ];

    /// <summary>The lengths of those two pairs together, in metres.</summary>
    public double PairMetres(int street, Address address) =>
        2 * Roads.MetresOf(SharedByPairs(street, address))
        + (Map.IsOnlyWay(street) ? 0 : Map.Graph.Edges[street].Length / Units.PerMetre);

    /// <summary>A lateral that is all that leads to an exchange is left to be a street.</summary>
    private Run LateralFrom(int node)
    {
        var none = new Run(node, node, []);
        if (fine.ArcsOf(node) is not [var arc] || !Roads.RouteCostOf(arc.Edge).IsLateral)
            return none;
        bool IsStreet(Arc other) =>
            other.Edge != arc.Edge && (!Roads.RouteCostOf(other.Edge).IsLateral || Exchanges.Contains(other.To));
        return Array.Exists(fine.ArcsOf(arc.To).ToArray(), IsStreet) ? new Run(node, arc.To, [arc.Edge]) : none;
    }

    private SortedDictionary<int, Address[]> Place(int[] buildings, Run[] laterals)
    {
        Dictionary<int, (int Street, int Step, long Position)> inside = [];
        foreach (var (street, run) in runs.Index())
        {
            var (node, position) = (run.From, 0L);
            for (int step = 1; step < run.Edges.Length; step++)
                inside[node = fine.Edges[run.Edges[step - 1]].Other(node)] = (
                    street,
                    step,
                    position += fine.Edges[run.Edges[step - 1]].Length
                );
        }
        var fronted = laterals
            .Where(lateral => inside.ContainsKey(lateral.To))
            .Select(lateral => inside[lateral.To].Street)
            .ToHashSet();

        // A building on a corner takes the street that protects it best, and then one that is dug anyway.
        (int, int, long) AtCorner(int node)
        {
            var (_, street, length) = Map
                .Graph.ArcsOf(node)
                .ToArray()
                .MinBy(arc =>
                    (
                        Map.IsOnlyWay(arc.Edge) && Map.VaultsOf(arc.Edge).First == node,
                        Map.IsOnlyWay(arc.Edge),
                        !fronted.Contains(arc.Edge),
                        arc.Length
                    )
                );
            fronted.Add(street);
            return runs[street].From == node ? (street, 0, 0) : (street, runs[street].Edges.Length, length);
        }
        return new(
            buildings
                .Zip(laterals, (site, lateral) =>
                    (site, lateral, At: inside.TryGetValue(lateral.To, out var at) ? at : AtCorner(lateral.To))
                )
                .GroupBy(
                    each => each.At.Item1,
                    each => new Address(each.site, each.At.Item2, each.At.Item3, each.lateral.Edges)
                )
                .ToDictionary(
                    street => street.Key,
                    street => street.OrderBy(address => (address.Step, Roads.SiteNodes[address.Site])).ToArray()
                )
        );
    }
}
