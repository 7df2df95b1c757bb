using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Chains.Ftth;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>cables</c> instance: a duct tree with its demands.</summary>
internal static class CablesInstance
{
    public static InstanceResult Solve(InstanceValue root, string name, SearchBudget effort)
    {
        var method = FtthMethod.Parse(name, root["maintenance_rule"].Flag(), $"{root.File}: maintenance_rule");
        var (problem, nodes, scale) = Read(root);
        var solved = DuctSolver.Solve(problem, method, DuctSolver.UsualSteps, effort);
        var plan = solved.Solution.Plan;
        return InstanceResult.Of(
            solved,
            scale,
            new JsonObject
            {
                ["cables"] = Summary.NodeOf(
                    plan.Cables.Zip(plan.Sizes, (cable, size) =>
                        Summary.ObjectOf([
                            ("from", nodes[cable.From]),
                            ("to", nodes[cable.To]),
                            ("modules", problem.Cables[size].Modules),
                            ("modules_used", cable.Active),
                            ("spliced", cable.IsSpliced),
                        ])
                    )
                ),
                ["welds"] = Summary.ObjectOf(
                    nodes
                        .Zip(plan.Welds)
                        .Where(node => node.Second > 0)
                        .Select(node => (node.First, (object?)node.Second))
                ),
                ["cost_with_maintenance_rule"] = solved.Solution.CostWithRule / scale,
            }
        );
    }

    /// <summary>The problem, its nodes' names, and how many of its units of money make one of the file's.</summary>
    public static (DuctProblem Problem, string[] Nodes, decimal Scale) Read(InstanceValue root)
    {
        var cables = root["cables"]
            .Items()
            .ConvertAll(cable =>
                (
                    Modules: cable["modules"].Integer(1, DuctProblem.MostModules),
                    Price: cable["cost_per_length"].Amount(),
                    Box: cable["box_cost"].Amount()
                )
            );
        if (cables.Count == 0)
            throw root["cables"].Expected("at least one cable");
        var welds = root["weld_costs"].Items().ConvertAll(cost => cost.Amount());
        if (welds is not [0, ..] || welds.Count <= cables.Max(cable => cable.Modules))
            throw root["weld_costs"]
                .Expected(
                    $"a cost for each number of modules from 0, which costs 0, to {cables.Max(cable => cable.Modules)}"
                );

        OrderedDictionary<string, int> nodes = [];
        root["root"].NumberIn(nodes);
        var items = root["ducts"].Items();
        var graph = new Graph(
            2 * items.Count + 1,
            items.Select(duct => new Edge(duct["from"].NumberIn(nodes), duct["to"].NumberIn(nodes), 0, 0))
        );
        var tree = new RootedTree(graph, [.. Enumerable.Range(0, items.Count)], 0);
        foreach (var (i, duct) in items.Index())
        {
            if (tree.PositionOf[graph.Edges[i].To] is not (> 0 and int position) || tree.UpEdges[position] != i)
                throw duct.Wrong(
                    "is cut off from the root, points towards it, or closes a ring. The ducts must be a tree, each with its from nearer the root"
                );
        }
        int[] demands = new int[tree.Count];
        foreach (var (node, modules) in root["demands"].Members())
            demands[tree.PositionOf[modules.Named(node, nodes, "ends of the ducts")]] = modules.Integer(0, 1_000_000);

        List<decimal> amounts =
        [
            .. welds,
            .. cables.Select(cable => cable.Box),
            .. items.SelectMany(duct => cables.Select(cable => cable.Price * duct["length"].Amount())),
        ];
        decimal scale = InstanceScale.For(
            amounts,
            16
                * (demands.Sum(demand => (decimal)demand) + 1)
                * (amounts.Sum() + tree.Count * (welds.Max() + cables.Max(cable => cable.Box)))
        );
        string[] names = [.. tree.Nodes.Take(tree.Count).Select(node => nodes.GetAt(node).Key)];
        try
        {
            var problem = new DuctProblem(
                demands.Select(
                    (demand, at) =>
                        new Duct(
                            tree.Parents[at],
                            at == 0 ? 0 : (double)items[tree.UpEdges[at]]["length"].Amount(),
                            demand
                        )
                ),
                cables.Select(cable => new ModuleCable(
                    cable.Modules,
                    (double)(cable.Price * scale),
                    (long)Math.Round(cable.Box * scale)
                )),
                welds.Select(cost => (long)Math.Round(cost * scale)),
                root["maintenance_rule"].Flag()
            );
            return (problem, names, scale);
        }
        catch (InfeasibleException infeasible)
        {
            throw new NoDesignException(
                $"{root.File}: '{names[infeasible.Demand]}' cannot be served, as {infeasible.Message}. Add a larger cable, or split the demand."
            );
        }
    }
}
