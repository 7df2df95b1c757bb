using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>
/// The road graph as streets that run from junction to junction, each with its buildings in order. A street is an edge
/// of <see cref="Map"/>, which has the same nodes as <see cref="Roads"/>.
/// </summary>
internal sealed class StreetPlan
{
    private readonly CoarseGraph streets;

    /// <param name="roads">With a lateral to every site that is served.</param>
    /// <param name="siteCount">How many of its site nodes are sites.</param>
    /// <param name="hubs">The sites that are exchanges. Their entries count as streets.</param>
    /// <param name="hasRoom">By node, whether a vault can stand there.</param>
    public StreetPlan(RoadGraph roads, int siteCount, int[] hubs, Func<int, bool> hasRoom)
    {
        Roads = roads;
        int[] exchanges = Array.ConvertAll(hubs, hub => roads.SiteNodes[hub]);
        Exchanges = exchanges.ToHashSet();

        int[] joined = [.. Enumerable.Range(0, siteCount).Where(site => roads.SiteNodes[site] >= 0)];
        int[] buildings = Array.FindAll(joined, site => !Exchanges.Contains(roads.SiteNodes[site]));
        var laterals = Array.ConvertAll(buildings, site => LateralFrom(roads.SiteNodes[site]));

        bool[] isStreet = FindStreetEdges(joined, laterals);
        streets = new CoarseGraph(roads.Graph, isStreet, Exchanges.Contains);
        if (VaultRoom.FindEnds(roads.Graph, streets.Runs, hasRoom) is { Count: > 0 } ends)
            streets = new CoarseGraph(roads.Graph, isStreet, node => Exchanges.Contains(node) || ends.Contains(node));
        Map = new StreetMap(streets.Graph, exchanges);
        Addresses = AddressFinder.Find(roads, Map, streets.Runs, buildings, laterals, hasRoom);
    }

    public RoadGraph Roads { get; }

    public StreetMap Map { get; }

    /// <summary>Their nodes.</summary>
    public IReadOnlySet<int> Exchanges { get; }

    /// <summary>For each street with demand. A building in an exchange is on none.</summary>
    public IReadOnlyDictionary<int, Address[]> Addresses { get; }

    public IEnumerable<Address> AllAddresses => Addresses.Values.SelectMany(addresses => addresses);

    /// <summary>A street in the road graph.</summary>
    public Run OnRoads(int street) => streets.Runs[street];

    /// <summary>A run of streets in the road graph.</summary>
    public Run OnRoads(Run way) => streets.Expand(way);

    public double MetresOf(int street) => Roads.MetresOf(OnRoads(street).Edges);

    /// <summary>The junctions at both ends of a street.</summary>
    public int[] EndsOf(int street) => [OnRoads(street).From, OnRoads(street).To];

    /// <summary>Of a street that is the only way, the end that is towards the exchange.</summary>
    public int NearEndOf(int street) => Map.VaultsOf(street).First;

    /// <summary>The building's own node, at the far end of its lateral.</summary>
    public int NodeOf(Address address) => Roads.SiteNodes[address.Site];

    /// <summary>The way from one building of a street to another.</summary>
    public Run Between(int street, Address from, Address to)
    {
        int start = NodeOf(from);
        int end = NodeOf(to);
        if (start == end)
            return new Run(start, end, []);

        int[] along = OnRoads(street).Edges[Math.Min(from.Step, to.Step)..Math.Max(from.Step, to.Step)];
        if (from.Step > to.Step)
            Array.Reverse(along);
        return new Run(start, end, [.. from.Lateral, .. along, .. to.Lateral.Reverse()]);
    }

    /// <summary>The edges that both fibre pairs of a multiplexer in this building lie in, before the vaults.</summary>
    public int[] SharedByPairs(int street, Address address)
    {
        if (!Map.IsOnlyWay(street))
            return address.Lateral;

        // A street that is the only way sends both its pairs to its near end.
        var run = OnRoads(street);
        int[] toNearEnd = NearEndOf(street) == run.From ? run.Edges[..address.Step] : run.Edges[address.Step..];
        return [.. address.Lateral, .. toNearEnd];
    }

    /// <summary>The lengths of those two pairs together.</summary>
    public double PairMetres(int street, Address address)
    {
        double together = Roads.MetresOf(SharedByPairs(street, address));
        double apart = Map.IsOnlyWay(street) ? 0 : Map.Graph.Edges[street].Length / Units.PerMetre;
        return 2 * together + apart;
    }

    /// <summary>By edge, whether it is part of a street. Laterals are not, nor are dead ends without a site.</summary>
    private bool[] FindStreetEdges(int[] joinedSites, Run[] laterals)
    {
        var graph = Roads.Graph;
        bool[] isSite = new bool[graph.NodeCount];
        foreach (int site in joinedSites)
            isSite[Roads.SiteNodes[site]] = true;

        bool[] isStreet = new bool[graph.Edges.Length];
        Array.Fill(isStreet, true);
        Runs.CloseDeadEnds(graph, isStreet, isSite);
        foreach (int edge in laterals.SelectMany(lateral => lateral.Edges))
            isStreet[edge] = false;
        return isStreet;
    }

    /// <summary>From a building to its street. A lateral that is the only way to an exchange stays a street.</summary>
    private Run LateralFrom(int node)
    {
        var arcs = Roads.Graph.ArcsOf(node);
        bool hasLateral = arcs.Length == 1 && Roads.RouteCostOf(arcs[0].Edge).IsLateral && MeetsStreet(arcs[0]);
        return hasLateral ? new Run(node, arcs[0].To, [arcs[0].Edge]) : new Run(node, node, []);
    }

    private bool MeetsStreet(Arc lateral)
    {
        foreach (var onward in Roads.Graph.ArcsOf(lateral.To))
        {
            bool isStreet = !Roads.RouteCostOf(onward.Edge).IsLateral || Exchanges.Contains(onward.To);
            if (isStreet && onward.Edge != lateral.Edge)
                return true;
        }
        return false;
    }
}
