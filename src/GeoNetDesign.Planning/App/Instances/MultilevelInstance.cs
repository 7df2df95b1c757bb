using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Chains.Access;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>
/// Solves a <c>multilevel</c> instance for <c>geonet solve</c>: the access problem as a JSON file without geography, as
/// in sample-data/monlevade. It has edges, and levels with demands and supplies. A supply is a node that may feed its
/// level, at an opening cost: an exchange for the first level, and else a concentrator that draws on the level before.
/// The file's decimals are scaled to the solver's integers by <see cref="InstanceScale"/>.
/// </summary>
internal sealed class MultilevelInstance
{
    private const decimal MaxDemand = 1_000_000_000;

    // Room for the solver's intermediate sums, as a multiple of the dearest network.
    private const int SumMargin = 4;

    // Prices are rounded only if no scale makes them whole. A file is refused if, at the very worst, that could shift a
    // network's cost by more than this much of its money.
    private const decimal MaxRoundingError = 1e4m;

    private readonly InstanceValue root;
    private readonly NameIndex nodes = new();
    private readonly NameIndex levelNames;
    private readonly List<Edge> edges;
    private readonly List<decimal> lengths;
    private readonly List<LevelInput> levels;

    // These are the demands of all levels, in the order in which the solver numbers them.
    private readonly List<NodeAmount> demands;

    // The solver counts flow in the fraction of a unit that makes every demand whole, and prices it by that fraction. A
    // demand with more decimals than there is room for is rounded up.
    private readonly decimal demandScale;
    private readonly decimal costScale;

    private MultilevelInstance(InstanceValue root)
    {
        this.root = root;
        var edgeItems = root["edges"].Items();
        levelNames = root["levels"].IndexBy("name");
        edges = edgeItems.ConvertAll(ReadEdge);
        lengths = edgeItems.ConvertAll(edge => edge["length"].Amount());
        levels = ReadLevels(root["levels"]);
        demands = [.. levels.SelectMany(level => level.Demands)];
        demandScale = InstanceScale.Choose(demands.ConvertAll(demand => demand.Amount));
        costScale = ChooseCostScale();
    }

    public static InstanceResult Solve(InstanceValue root, string method, SearchBudget budget)
    {
        // The method is either "best" or "published", which is the paper's own algorithm.
        bool asPublished = AccessChain.IsPublished(method);
        var instance = new MultilevelInstance(root);
        var solved = instance.RunSolver(asPublished, budget);
        return InstanceResult.Create(solved, instance.costScale, instance.Describe(solved.Solution));
    }

    private Edge ReadEdge(InstanceValue edge)
    {
        int from = nodes.GetOrAdd(edge["from"].Name());
        int to = nodes.GetOrAdd(edge["to"].Name());
        return new Edge(from, to, Length: 0, Cost: 0);
    }

    private List<LevelInput> ReadLevels(InstanceValue list)
    {
        var items = list.Items();
        if (items.Count == 0)
            throw list.Expected("at least one level");
        return items.ConvertAll(ReadLevel);
    }

    private LevelInput ReadLevel(InstanceValue level) =>
        new(
            FixedPerLength: level["fixed_per_length"].Amount(),
            FlowPerLength: level["flow_per_length"].Amount(),
            SupplyCosts: ReadNodeAmounts(level["supplies"], InstanceValue.LargestAmount),
            Demands: ReadNodeAmounts(level["demands"], MaxDemand)
        );

    private List<NodeAmount> ReadNodeAmounts(InstanceValue amountByNode, decimal most)
    {
        List<NodeAmount> amounts = [];
        foreach (var member in amountByNode.Members())
        {
            int node = member.FindNameIn(nodes, "ends of the edges");
            amounts.Add(new NodeAmount(node, member.Value.Amount(most), member.Value.Path));
        }
        return amounts;
    }

    private decimal ChooseCostScale()
    {
        decimal totalDemand = Math.Max(1, demands.Sum(demand => demand.Amount));
        var costs = ListCosts();

        // Every edge carries all demand. The supplies are not added here, as they are among the costs already.
        decimal totalLength = lengths.Sum();
        decimal dearestNetwork = levels.Sum(level =>
            totalLength * (level.FixedPerLength + totalDemand * level.FlowPerLength)
        );
        decimal scale = InstanceScale.Choose(costs, largestSum: SumMargin * dearestNetwork);
        if (!InstanceScale.MakesWhole(costs, scale))
            RefuseLargeRoundingError(totalDemand, scale);
        return scale;
    }

    /// <summary>Rounding can misprice each unit of flow, on each edge of each level, by one solver unit.</summary>
    private void RefuseLargeRoundingError(decimal totalDemand, decimal scale)
    {
        decimal worstError = totalDemand * demandScale * lengths.Count * levels.Count;
        if (worstError > scale * MaxRoundingError)
            throw root["levels"].Error("has demands and prices with too many digits to be counted exactly. Round them");
    }

    private List<decimal> ListCosts()
    {
        List<decimal> costs = [];
        foreach (var level in levels)
        {
            for (int edge = 0; edge < edges.Count; edge++)
            {
                costs.Add(FixedCost(level, edge));
                costs.Add(FlowCost(level, edge));
            }
            costs.AddRange(level.SupplyCosts.Select(supply => supply.Amount));
        }
        return costs;
    }

    private decimal FixedCost(LevelInput level, int edge) => lengths[edge] * level.FixedPerLength;

    private decimal FlowCost(LevelInput level, int edge) => lengths[edge] * level.FlowPerLength / demandScale;

    private Solved<LevelNetwork> RunSolver(bool asPublished, SearchBudget budget)
    {
        try
        {
            var graph = new Graph(nodes.Count, edges);
            return LevelSolver.Solve(graph, levels.ConvertAll(ToSolverUnits), asPublished, budget);
        }
        catch (InfeasibleException infeasible)
        {
            throw new NoDesignException(
                $"{root.File}: {demands[infeasible.Demand].Path} cannot be met, as {infeasible.Message}. "
                    + "Add a supply or an edge."
            );
        }
    }

    private Level ToSolverUnits(LevelInput level)
    {
        var supplies = level.SupplyCosts.ConvertAll(supply => new LevelSupply(supply.Node, ScaleCost(supply.Amount)));
        var scaledDemands = level.Demands.ConvertAll(demand => new LevelDemand(
            demand.Node,
            ScaleDemand(demand.Amount)
        ));
        return new Level(
            edge => ScaleCost(FixedCost(level, edge)),
            edge => ScaleCost(FlowCost(level, edge)),
            supplies,
            scaledDemands
        );
    }

    private long ScaleCost(decimal cost) => InstanceScale.Apply(cost, costScale);

    private long ScaleDemand(decimal demand) => (long)Math.Ceiling(demand * demandScale);

    private JsonObject Describe(LevelNetwork network) =>
        new()
        {
            ["supplies"] = Json.From(network.Supplies.Select(DescribeSupply)),
            ["flows"] = Json.From(network.Flows.Select(DescribeFlow)),
        };

    private JsonObject DescribeSupply(OpenSupply supply)
    {
        int node = levels[supply.Level].SupplyCosts[supply.Supply].Node;
        return new JsonObject
        {
            ["level"] = levelNames[supply.Level],
            ["node"] = nodes[node],
            ["load"] = supply.Units / demandScale,
        };
    }

    private JsonObject DescribeFlow(LevelFlow flow) =>
        new()
        {
            ["level"] = levelNames[flow.Level],
            ["edge"] = flow.Edge,
            ["from"] = nodes[flow.From],
            ["to"] = nodes[edges[flow.Edge].Other(flow.From)],
            ["flow"] = flow.Units / demandScale,
        };

    /// <summary>A level in the file's own units.</summary>
    private sealed record LevelInput(
        decimal FixedPerLength,
        decimal FlowPerLength,
        List<NodeAmount> SupplyCosts,
        List<NodeAmount> Demands
    );

    /// <summary>A demand or the cost of a supply, with its path in the file for messages.</summary>
    private readonly record struct NodeAmount(int Node, decimal Amount, string Path);
}
