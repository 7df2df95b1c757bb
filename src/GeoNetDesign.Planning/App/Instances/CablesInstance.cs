using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Ftth;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>
/// A <c>cables</c> instance: a duct tree with its demands. The file calls a buffer tube a module, and a splice a weld.
/// </summary>
internal sealed class CablesInstance
{
    private const int MaxDemand = 1_000_000;

    // The solver's sums stay within this multiple of the dearest plan.
    private const int SumMargin = 16;

    private readonly InstanceValue root;
    private readonly List<CableOffer> cables;
    private readonly List<decimal> spliceCosts;
    private readonly NameIndex nodes = new();
    private readonly List<InstanceValue> ducts;
    private readonly RootedTree tree;

    // Demands are in buffer tubes, by position in the tree.
    private readonly int[] demands;
    private readonly decimal scale;

    private CablesInstance(InstanceValue root)
    {
        this.root = root;
        cables = ReadCables(root["cables"]);
        spliceCosts = ReadSpliceCosts(root["weld_costs"]);

        // The root is numbered first, so that it is node 0.
        nodes.GetOrAdd(root["root"].Name());
        ducts = root["ducts"].Items();
        tree = BuildTree();
        demands = ReadDemands(root["demands"]);
        scale = ChooseScale();
    }

    public static InstanceResult Solve(InstanceValue root, string methodName, SearchBudget budget)
    {
        var method = FtthMethod.Parse(methodName, root["maintenance_rule"].Flag(), $"{root.File}: maintenance_rule");
        var instance = new CablesInstance(root);
        var problem = instance.BuildProblem();
        var solved = DuctSolver.Solve(problem, method, DuctSolver.UsualSteps, budget);
        return InstanceResult.Create(solved, instance.scale, instance.Describe(problem, solved.Solution));
    }

    private static List<CableOffer> ReadCables(InstanceValue list)
    {
        var offers = list.Items().ConvertAll(ReadCable);
        if (offers.Count == 0)
            throw list.Expected("at least one cable");
        return offers;
    }

    private static CableOffer ReadCable(InstanceValue cable) =>
        new(
            Tubes: cable["modules"].Integer(1, DuctProblem.MostTubes),
            CostPerLength: cable["cost_per_length"].Amount(),
            BoxCost: cable["box_cost"].Amount()
        );

    private List<decimal> ReadSpliceCosts(InstanceValue list)
    {
        var costs = list.Items().ConvertAll(cost => cost.Amount());
        int mostTubes = cables.Max(cable => cable.Tubes);
        if (costs.Count <= mostTubes || costs[0] != 0)
            throw list.Expected($"a cost for each number of modules from 0, which costs 0, to {mostTubes}");
        return costs;
    }

    private RootedTree BuildTree()
    {
        int mostNodes = 2 * ducts.Count + 1;
        var graph = new Graph(mostNodes, ducts.Select(ReadEdge));
        var spanningTree = new RootedTree(graph, [.. Enumerable.Range(0, ducts.Count)], 0);
        for (int duct = 0; duct < ducts.Count; duct++)
        {
            int farEnd = spanningTree.PositionOf[graph.Edges[duct].To];
            bool leadsAwayFromRoot = farEnd > 0 && spanningTree.UpEdges[farEnd] == duct;
            if (!leadsAwayFromRoot)
                throw NotInTree(ducts[duct]);
        }
        return spanningTree;
    }

    private static InputException NotInTree(InstanceValue duct) =>
        duct.Error(
            "is cut off from the root, points towards it, or closes a ring. "
                + "The ducts must be a tree, each with its from nearer the root"
        );

    private Edge ReadEdge(InstanceValue duct)
    {
        int from = nodes.GetOrAdd(duct["from"].Name());
        int to = nodes.GetOrAdd(duct["to"].Name());
        return new Edge(from, to, Length: 0, Cost: 0);
    }

    private int[] ReadDemands(InstanceValue demandByNode)
    {
        int[] tubes = new int[tree.Count];
        foreach (var demand in demandByNode.Members())
        {
            int node = demand.FindNameIn(nodes, "ends of the ducts");
            tubes[tree.PositionOf[node]] = demand.Value.Integer(0, MaxDemand);
        }
        return tubes;
    }

    private decimal ChooseScale()
    {
        List<decimal> amounts = [.. spliceCosts, .. cables.Select(cable => cable.BoxCost)];
        foreach (var duct in ducts)
        {
            decimal length = duct["length"].Amount();
            amounts.AddRange(cables.Select(cable => cable.CostPerLength * length));
        }

        decimal mostCables = demands.Sum(demand => (decimal)demand) + 1;
        decimal dearestSplice = spliceCosts.Max() + cables.Max(cable => cable.BoxCost);
        decimal dearestCable = amounts.Sum() + tree.Count * dearestSplice;
        return InstanceScale.Choose(amounts, largestSum: SumMargin * mostCables * dearestCable);
    }

    private DuctProblem BuildProblem()
    {
        try
        {
            return new DuctProblem(
                Enumerable.Range(0, tree.Count).Select(DuctAt),
                cables.Select(ToSolverUnits),
                spliceCosts.Select(cost => InstanceScale.Apply(cost, scale)),
                root["maintenance_rule"].Flag()
            );
        }
        catch (InfeasibleException infeasible)
        {
            throw new NoDesignException(
                $"{root.File}: '{NameAt(infeasible.Demand)}' cannot be served, as {infeasible.Message}. "
                    + "Add a larger cable, or split the demand."
            );
        }
    }

    private Duct DuctAt(int position)
    {
        bool isRoot = position == 0;
        decimal length = isRoot ? 0 : ducts[tree.UpEdges[position]]["length"].Amount();
        return new Duct(tree.Parents[position], (double)length, demands[position]);
    }

    private CatalogueCable ToSolverUnits(CableOffer cable) =>
        new(cable.Tubes, (double)(cable.CostPerLength * scale), InstanceScale.Apply(cable.BoxCost, scale));

    private string NameAt(int position) => nodes[tree.Nodes[position]];

    private JsonObject Describe(DuctProblem problem, DuctResult result) =>
        new()
        {
            ["cables"] = DescribeCables(problem, result.Plan),
            ["welds"] = DescribeSplices(result.Plan),
            ["cost_with_maintenance_rule"] = result.CostWithRule / scale,
        };

    private JsonArray DescribeCables(DuctProblem problem, DuctPlan plan)
    {
        JsonArray described = [];
        foreach (var (cable, size) in plan.Cables.Zip(plan.Sizes))
        {
            described.Add(
                new JsonObject
                {
                    ["from"] = NameAt(cable.From),
                    ["to"] = NameAt(cable.To),
                    ["modules"] = problem.Cables[size].Tubes,
                    ["modules_used"] = cable.TubesUsed,
                    ["spliced"] = cable.IsSpliced,
                }
            );
        }
        return described;
    }

    private JsonObject DescribeSplices(DuctPlan plan)
    {
        JsonObject splicesByNode = [];
        for (int position = 0; position < tree.Count; position++)
        {
            if (plan.TubesSpliced[position] > 0)
                splicesByNode[NameAt(position)] = plan.TubesSpliced[position];
        }
        return splicesByNode;
    }

    private readonly record struct CableOffer(int Tubes, decimal CostPerLength, decimal BoxCost);
}
