using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>
/// One tree of streets as a problem for the cable solver. Its nodes are the source, the branchings and the places that
/// need buffer tubes, known by their positions in depth-first order. A place that needs more than the largest cable
/// gets further nodes on the same spot, so that the problem is always feasible.
/// </summary>
internal sealed class DuctTree
{
    private const int NoParent = -1;

    private readonly Graph streets;
    private readonly CableCatalogue catalogue;

    // By position, the duct from its parent, and the streets that this runs in.
    private readonly List<Duct> ducts = [];
    private readonly List<Run> ways = [];

    /// <param name="streets">The graph.</param>
    /// <param name="edges">A forest, of which what hangs on the source is taken.</param>
    /// <param name="source">An exchange or a cabinet. What stands there needs no cable.</param>
    /// <param name="tubesByNode">The buffer tubes that must end at each node of the graph that needs any.</param>
    /// <param name="catalogue">The cables on offer.</param>
    public DuctTree(Graph streets, int[] edges, int source, Dictionary<int, int> tubesByNode, CableCatalogue catalogue)
    {
        this.streets = streets;
        this.catalogue = catalogue;

        var edgesByNode = ListEdgesByNode(edges);
        int root = AddNode(NoParent, new Run(source, source, Edges: []), tubes: 0);
        var waiting = new Stack<Branch>(edgesByNode[source].Select(edge => new Branch(root, source, edge)));
        while (waiting.TryPop(out var branch))
        {
            var way = Follow(branch, edgesByNode, tubesByNode);
            int position = AddNode(branch.Parent, way, tubesByNode.GetValueOrDefault(way.To));
            foreach (int onward in edgesByNode[way.To].Where(edge => edge != way.Edges[^1]))
                waiting.Push(new Branch(position, way.To, onward));
        }
    }

    public int NodeCount => ducts.Count;

    public IEnumerable<int> Edges => ways.SelectMany(way => way.Edges);

    public DuctProblem Pose(bool hasMaintenanceRule)
    {
        var cables = catalogue.Cables.Select(offer => new CatalogueCable(
            offer.BufferTubes,
            Units.MoneyPerMillimetre(offer.CostPerMetre),
            Units.ToMoneyUnits(offer.ClosureCost)
        ));
        return new DuctProblem(ducts, cables, catalogue.SpliceCosts.Select(Units.ToMoneyUnits), hasMaintenanceRule);
    }

    /// <summary>The streets from one position of the tree to another below it.</summary>
    public Run WayBetween(int from, int to)
    {
        var downwards = new Stack<Run>();
        for (int position = to; position != from; position = ducts[position].Parent)
            downwards.Push(ways[position]);
        return new Run(ways[from].To, ways[to].To, [.. downwards.SelectMany(way => way.Edges)]);
    }

    private ILookup<int, int> ListEdgesByNode(int[] edges)
    {
        List<EdgeEnd> ends = [];
        foreach (int edge in edges)
        {
            ends.Add(new EdgeEnd(streets.Edges[edge].From, edge));
            ends.Add(new EdgeEnd(streets.Edges[edge].To, edge));
        }
        return ends.ToLookup(end => end.Node, end => end.Edge);
    }

    /// <summary>Follows a branch to where the tree forks or ends, or buffer tubes are needed.</summary>
    private Run Follow(Branch branch, ILookup<int, int> edgesByNode, Dictionary<int, int> tubesByNode)
    {
        List<int> way = [branch.FirstEdge];
        int node = streets.Edges[branch.FirstEdge].Other(branch.From);
        while (edgesByNode[node].Count() == 2 && !tubesByNode.ContainsKey(node))
        {
            int onward = edgesByNode[node].First(edge => edge != way[^1]);
            way.Add(onward);
            node = streets.Edges[onward].Other(node);
        }
        return new Run(branch.From, node, [.. way]);
    }

    /// <summary>
    /// Adds the node at the end of a way, with any further nodes on its spot, and gives its position.
    /// </summary>
    private int AddNode(int parent, Run way, int tubes)
    {
        int position = ducts.Count;
        int largest = catalogue.MostTubes;
        long length = way.Edges.Sum(edge => streets.Edges[edge].Length);
        ducts.Add(new Duct(parent, length, Math.Min(tubes, largest)));
        ways.Add(way);

        for (int left = tubes - largest; left > 0; left -= largest)
        {
            ducts.Add(new Duct(position, Length: 0, Math.Min(left, largest)));
            ways.Add(new Run(way.To, way.To, Edges: []));
        }
        return position;
    }

    private readonly record struct EdgeEnd(int Node, int Edge);

    /// <summary>
    /// An edge that leaves the tree built so far, at a position and at that position's node of the graph.
    /// </summary>
    private readonly record struct Branch(int Parent, int From, int FirstEdge);
}
