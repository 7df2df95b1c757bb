using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Levels;

/// <summary>
/// A multi-level problem as a flow network, with a copy of the graph for each level. A supply is a link into its
/// level's copy. It comes from the same node in the level before, or for the first level from a common root.
/// </summary>
internal sealed class LayeredNetwork
{
    private readonly Graph graph;
    private readonly int levelCount;
    private readonly int root;
    private readonly List<Link> links = [];

    // This has an entry for each link.
    private readonly List<LinkOrigin> origins = [];

    public LayeredNetwork(Graph graph, IReadOnlyList<Level> levels)
    {
        this.graph = graph;
        levelCount = levels.Count;
        root = checked(levelCount * graph.NodeCount);
        long[] demands = new long[root + 1];
        foreach (var (number, level) in levels.Index())
        {
            AddEdges(number, level);
            AddSupplies(number, level);
            foreach (var demand in level.Demands)
            {
                int copy = CopyOf(demand.Node, number);
                demands[copy] = checked(demands[copy] + demand.Units);
            }
        }
        Network = new FlowNetwork(links, demands, root);
    }

    private enum LinkKind
    {
        Edge,
        Supply,
    }

    public FlowNetwork Network { get; }

    public bool IsReachable(int node, int level) => Network.IsReachable(CopyOf(node, level));

    /// <summary>The most that each link could ever carry, which is all demand of its own and later levels.</summary>
    public long[] LinkCapacities()
    {
        long[] demandFromLevel = new long[levelCount];
        for (int level = 0; level < levelCount; level++)
            demandFromLevel[level] = Network.Demands.Skip(CopyOf(node: 0, level)).Sum();
        return [.. origins.Select(origin => demandFromLevel[origin.Level])];
    }

    public LevelNetwork ReadSolution(FlowTree tree)
    {
        List<LevelFlow> flows = [];
        List<OpenSupply> supplies = [];
        foreach (int link in tree.UsedLinks.Order())
        {
            var origin = origins[link];
            long units = tree.LoadOf(links[link].To);
            if (origin.Kind == LinkKind.Edge)
                flows.Add(new LevelFlow(origin.Level, origin.Number, OriginalOf(links[link].From), units));
            else
                supplies.Add(new OpenSupply(origin.Level, origin.Number, units));
        }
        return new LevelNetwork(flows, supplies);
    }

    private int CopyOf(int node, int level) => level * graph.NodeCount + node;

    private int OriginalOf(int copy) => copy % graph.NodeCount;

    private void AddEdges(int levelNumber, Level level)
    {
        for (int edge = 0; edge < graph.Edges.Length; edge++)
        {
            int from = CopyOf(graph.Edges[edge].From, levelNumber);
            int to = CopyOf(graph.Edges[edge].To, levelNumber);
            long fixedCost = level.FixedCost(edge);
            long unitCost = level.UnitCost(edge);
            var origin = new LinkOrigin(levelNumber, LinkKind.Edge, edge);
            AddLink(new Link(from, to, fixedCost, unitCost), origin);
            AddLink(new Link(to, from, fixedCost, unitCost), origin);
        }
    }

    private void AddSupplies(int levelNumber, Level level)
    {
        foreach (var (number, supply) in level.Supplies.Index())
        {
            int from = levelNumber == 0 ? root : CopyOf(supply.Node, levelNumber - 1);
            int to = CopyOf(supply.Node, levelNumber);
            AddLink(new Link(from, to, supply.Cost, UnitCost: 0), new LinkOrigin(levelNumber, LinkKind.Supply, number));
        }
    }

    private void AddLink(Link link, LinkOrigin origin)
    {
        links.Add(link);
        origins.Add(origin);
    }

    /// <summary>The edge of the graph, or the supply of a level, that a link stands for.</summary>
    private readonly record struct LinkOrigin(int Level, LinkKind Kind, int Number);
}
