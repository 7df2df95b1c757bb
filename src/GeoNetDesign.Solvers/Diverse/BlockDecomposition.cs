using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Splits a path problem at the map's cut vertices into a mesh for each block, and joins the meshes' solutions into
/// routes again.
/// </summary>
internal sealed class BlockDecomposition
{
    private readonly PathProblem problem;
    private readonly Graph graph;
    private readonly Dictionary<int, int> fibresByStreet;

    // The fibres that come to each vault from the blocks behind it.
    private readonly long[] fibresBehind;

    // The paths across a block, for a street in it and for what comes from behind one of its vaults.
    private readonly Dictionary<int, Crossing> crossingsByStreet = [];
    private readonly Dictionary<int, Crossing> crossingsByVault = [];

    // The demands that those paths are for, in the blocks that leave a choice.
    private readonly Dictionary<int, PartDemand> demandsByStreet = [];
    private readonly Dictionary<int, PartDemand> demandsByVault = [];

    private readonly List<MeshPart> parts = [];

    public BlockDecomposition(PathProblem problem)
    {
        this.problem = problem;
        graph = problem.Map.Contracted;
        fibresByStreet = problem.Loads.ToDictionary(load => load.Street, load => load.Fibres);
        fibresBehind = new long[graph.NodeCount];

        // A loop is in no block, so its fibres count as lying behind its vault.
        foreach (var load in problem.Loads)
        {
            var street = graph.Edges[load.Street];
            if (street.From == street.To)
                fibresBehind[street.From] += load.Fibres;
        }
        foreach (var block in problem.Map.Blocks)
            AddBlock(block);
    }

    /// <summary>The blocks that have demand and a choice of paths.</summary>
    public IReadOnlyList<MeshPart> Parts => parts;

    /// <summary>Takes a pair of paths for each demand of a part.</summary>
    public void SetSolution(MeshPart part, PathPair[] solution)
    {
        foreach (var (demand, paths) in part.Mesh.Demands.Zip(solution))
        {
            var crossing = BuildCrossing(part, paths);
            if (demand.Street == PairDemand.NoStreet)
                crossingsByVault[part.Vaults[demand.First]] = crossing;
            else
                crossingsByStreet[part.Streets[demand.Street]] = crossing;
        }
    }

    /// <summary>Follows a street's paths from block to block. Every part must have its solution.</summary>
    public RoutePair BuildRoutes(int street) =>
        Follow(street, crossingsByStreet.GetValueOrDefault(street), vault => crossingsByVault[vault]);

    /// <summary>Likewise, with paths of its own across each part on its way.</summary>
    public RoutePair BuildRoutes(int street, Func<PartDemand, PathPair> findPaths)
    {
        Crossing? Cross(PartDemand? demand) => demand is null ? null : BuildCrossing(demand.Part, findPaths(demand));

        var own = Cross(demandsByStreet.GetValueOrDefault(street)) ?? crossingsByStreet.GetValueOrDefault(street);
        return Follow(street, own, vault => Cross(demandsByVault.GetValueOrDefault(vault)) ?? crossingsByVault[vault]);
    }

    private static Crossing BuildCrossing(MeshPart part, PathPair paths)
    {
        int[] streets = Array.ConvertAll(paths.Edges, edge => part.Streets[edge]);
        return new Crossing(streets[..paths.FirstCount], streets[paths.FirstCount..], part.Vaults[Mesh.Gate]);
    }

    private RoutePair Follow(int street, Crossing? own, Func<int, Crossing> crossFrom)
    {
        // A loop has no crossing of its own.
        var crossing = own ?? new Crossing([], [], graph.Edges[street].From);
        List<int> first = [.. crossing.First];
        List<int> second = [.. crossing.Second];
        while (crossing.Gate != problem.Map.Root)
        {
            crossing = crossFrom(crossing.Gate);
            first.AddRange(crossing.First);
            second.AddRange(crossing.Second);
        }
        var vaults = problem.Map.VaultsOf(street);
        return new RoutePair(BuildRun(vaults.First, first), BuildRun(vaults.Second, second));
    }

    private Run BuildRun(int start, List<int> streets)
    {
        int end = start;
        foreach (int street in streets)
            end = problem.Map.Graph.Edges[street].Other(end);
        return new Run(start, end, [.. streets]);
    }

    private void AddBlock(Block block)
    {
        var nodesByVault = NumberVaults(block);
        var edges = Array.ConvertAll(block.Edges, street => BuildEdge(street, nodesByVault));
        var demands = ListDemands(block, edges, nodesByVault);
        fibresBehind[block.CutNode] += demands.Sum(demand => demand.Fibres);

        if (block.Edges.Length == 1)
        {
            AddBridge(block.Edges[0], block.CutNode);
        }
        else if (demands.Length > 0)
        {
            var mesh = new Mesh(new Graph(nodesByVault.Count, edges), demands, problem.IsVaultDiverse);
            AddPart(new MeshPart(mesh, [.. nodesByVault.Keys], block.Edges));
        }
    }

    private void AddPart(MeshPart part)
    {
        parts.Add(part);
        foreach (var demand in part.Mesh.Demands)
        {
            if (demand.Street == PairDemand.NoStreet)
                demandsByVault[part.Vaults[demand.First]] = new PartDemand(part, demand);
            else
                demandsByStreet[part.Streets[demand.Street]] = new PartDemand(part, demand);
        }
    }

    /// <summary>A bridge's own routes start at the gate. Both routes of all that lies behind it run along it.</summary>
    private void AddBridge(int street, int gate)
    {
        int farEnd = graph.Edges[street].Other(gate);
        crossingsByStreet[street] = new Crossing([], [], gate);
        crossingsByVault[farEnd] = new Crossing([street], [street], gate);
    }

    private OrderedDictionary<int, int> NumberVaults(Block block)
    {
        OrderedDictionary<int, int> nodesByVault = new() { [block.CutNode] = Mesh.Gate };
        foreach (int street in block.Edges)
        {
            nodesByVault.TryAdd(graph.Edges[street].From, nodesByVault.Count);
            nodesByVault.TryAdd(graph.Edges[street].To, nodesByVault.Count);
        }
        return nodesByVault;
    }

    private Edge BuildEdge(int street, OrderedDictionary<int, int> nodesByVault)
    {
        // A loaded street is dug in any case.
        var edge = graph.Edges[street];
        long trenchCost = fibresByStreet.ContainsKey(street) ? 0 : edge.Cost;
        return new Edge(nodesByVault[edge.From], nodesByVault[edge.To], problem.FibreCosts[street], trenchCost);
    }

    private PairDemand[] ListDemands(Block block, Edge[] edges, OrderedDictionary<int, int> nodesByVault)
    {
        List<PairDemand> demands = [];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            if (fibresByStreet.TryGetValue(block.Edges[edge], out int fibres))
                demands.Add(new PairDemand(edges[edge].From, edges[edge].To, edge, fibres));
        }
        foreach (var (vault, node) in nodesByVault)
        {
            if (node != Mesh.Gate && fibresBehind[vault] > 0)
                demands.Add(new PairDemand(node, node, PairDemand.NoStreet, fibresBehind[vault]));
        }
        return [.. demands];
    }

    /// <summary>The streets of two paths across one block, and the vault where both leave it.</summary>
    private sealed record Crossing(int[] First, int[] Second, int Gate);
}
