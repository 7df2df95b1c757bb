using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>
/// Finds the street of each building, and its place along that street. The road graph and the street map have the same
/// nodes. Edge i of the map is street i, which is a run of edges in the road graph.
/// </summary>
internal sealed class AddressFinder
{
    private readonly StreetMap map;
    private readonly IReadOnlyList<Run> streets;
    private readonly Func<int, bool> hasRoom;

    // The nodes between the two ends of each street.
    private readonly Dictionary<int, StreetPoint> innerNodes = [];

    // The streets that have a building so far, and so are dug in any case.
    private readonly HashSet<int> streetsWithDemand = [];

    private AddressFinder(
        Graph roads,
        StreetMap map,
        IReadOnlyList<Run> streets,
        Run[] laterals,
        Func<int, bool> hasRoom
    )
    {
        this.hasRoom = hasRoom;
        this.map = map;
        this.streets = streets;
        for (int street = 0; street < streets.Count; street++)
            AddInnerNodes(roads, street);
        foreach (var lateral in laterals)
        {
            if (innerNodes.TryGetValue(lateral.To, out var point))
                streetsWithDemand.Add(point.Street);
        }
    }

    /// <summary>By street, its buildings in order.</summary>
    /// <param name="roads">The road graph.</param>
    /// <param name="map">The graph of the streets.</param>
    /// <param name="streets">Each street in the road graph.</param>
    /// <param name="buildings">Their positions among the sites.</param>
    /// <param name="laterals">For each of those, the way to its street.</param>
    /// <param name="hasRoom">By node, whether a vault can stand there.</param>
    public static SortedDictionary<int, Address[]> Find(
        RoadGraph roads,
        StreetMap map,
        IReadOnlyList<Run> streets,
        int[] buildings,
        Run[] laterals,
        Func<int, bool> hasRoom
    )
    {
        var finder = new AddressFinder(roads.Graph, map, streets, laterals, hasRoom);
        var points = Array.ConvertAll(laterals, lateral => finder.PointAt(lateral.To));
        Address AddressOf(int i) => new(buildings[i], points[i].Step, points[i].Position, laterals[i].Edges);

        SortedDictionary<int, Address[]> byStreet = [];
        foreach (var street in Enumerable.Range(0, buildings.Length).GroupBy(i => points[i].Street, AddressOf))
        {
            // Buildings that share a node stay next to each other.
            var inOrder = street.OrderBy(address => address.Step).ThenBy(address => roads.SiteNodes[address.Site]);
            byStreet[street.Key] = [.. inOrder];
        }
        return byStreet;
    }

    private void AddInnerNodes(Graph roads, int street)
    {
        var run = streets[street];
        int node = run.From;
        long position = 0;
        for (int step = 1; step < run.Edges.Length; step++)
        {
            var edge = roads.Edges[run.Edges[step - 1]];
            node = edge.Other(node);
            position += edge.Length;
            innerNodes[node] = new StreetPoint(street, step, position);
        }
    }

    private StreetPoint PointAt(int node)
    {
        if (innerNodes.TryGetValue(node, out var point))
            return point;

        var chosen = ChooseStreetAtCorner(node);
        int street = chosen.Edge;
        streetsWithDemand.Add(street);
        if (streets[street].From == node)
            return new StreetPoint(street, Step: 0, Position: 0);
        return new StreetPoint(street, streets[street].Edges.Length, chosen.Length);
    }

    /// <summary>A building on a corner takes the street that protects it best, then one that is dug anyway.</summary>
    private Arc ChooseStreetAtCorner(int corner)
    {
        // A street that is the only way to what lies behind it has both its vaults at the end nearer the exchange.
        bool LeadsIntoDeadEnd(Arc arc) => map.IsOnlyWay(arc.Edge) && map.VaultsOf(arc.Edge).First == corner;
        bool LacksRoom(Arc arc) => !hasRoom(map.VaultsOf(arc.Edge).First) || !hasRoom(map.VaultsOf(arc.Edge).Second);

        var arcs = map.Graph.ArcsOf(corner).ToArray();
        return arcs.OrderBy(LacksRoom)
            .ThenBy(LeadsIntoDeadEnd)
            .ThenBy(arc => map.IsOnlyWay(arc.Edge))
            .ThenBy(arc => !streetsWithDemand.Contains(arc.Edge))
            .ThenBy(arc => arc.Length)
            .First();
    }

    /// <summary>A place along a street: so many edges, and so many millimetres, from the street's first node.</summary>
    private readonly record struct StreetPoint(int Street, int Step, long Position);
}
