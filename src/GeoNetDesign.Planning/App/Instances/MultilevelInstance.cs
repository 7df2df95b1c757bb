using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Chains.Access;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>multilevel</c> instance: edges, and levels with their supplies and demands.</summary>
internal static class MultilevelInstance
{
    private const decimal MostUnits = 1_000_000_000;

    public static InstanceResult Solve(InstanceValue root, string method, SearchBudget effort)
    {
        bool asPublished = AccessChain.IsPublished(method);
        OrderedDictionary<string, int> nodes = [];
        var (edges, items, names) = (root["edges"].Items(), root["levels"].Items(), root["levels"].Names("name"));
        var ends = edges.ConvertAll(edge => new Edge(edge["from"].NumberIn(nodes), edge["to"].NumberIn(nodes), 0, 0));
        var lengths = edges.ConvertAll(edge => edge["length"].Amount());
        List<(int Node, decimal Amount, InstanceValue Value)> ByNode(InstanceValue values, decimal most) =>
            values
                .Members()
                .ConvertAll(member =>
                    (
                        member.Value.Named(member.Name, nodes, "ends of the edges"),
                        member.Value.Amount(most),
                        member.Value
                    )
                );
        var levels =
            items.Count == 0
                ? throw root["levels"].Expected("at least one level")
                : items.ConvertAll(level =>
                    (
                        Fixed: level["fixed_per_length"].Amount(),
                        Flow: level["flow_per_length"].Amount(),
                        Supplies: ByNode(level["supplies"], 1e13m),
                        Demands: ByNode(level["demands"], MostUnits)
                    )
                );

        // Demands are counted in the part that makes them all whole, and so a unit's cost in the same part.
        var demands = levels.SelectMany(level => level.Demands).ToList();
        decimal parts = InstanceScale.For(demands.ConvertAll(demand => demand.Amount)),
            total = Math.Max(1, demands.Sum(demand => demand.Amount));
        List<decimal> amounts =
        [
            .. levels.SelectMany(level =>
                lengths
                    .SelectMany(length => new[] { length * level.Fixed, length * level.Flow / parts })
                    .Concat(level.Supplies.Select(supply => supply.Amount))
            ),
        ];
        decimal scale = InstanceScale.For(
            amounts,
            4 * levels.Sum(level => lengths.Sum() * (level.Fixed + total * level.Flow))
        );
        if (
            amounts.Exists(amount => amount * scale % 1 != 0)
            && total * parts * lengths.Count * levels.Count > scale * 1e4m
        )
            throw root["levels"].Wrong("has demands and prices with too many digits to be counted exactly. Round them");
        long Whole(decimal amount) => (long)Math.Round(amount * scale);
        try
        {
            var solved = LevelProblem.Solve(
                new Graph(nodes.Count, ends),
                levels.ConvertAll(level => new Level(
                    edge => Whole(lengths[edge] * level.Fixed),
                    edge => Whole(lengths[edge] * level.Flow / parts),
                    level.Supplies.ConvertAll(supply => (supply.Node, Whole(supply.Amount))),
                    level.Demands.ConvertAll(demand => (demand.Node, (long)Math.Ceiling(demand.Amount * parts)))
                )),
                asPublished,
                effort
            );
            return InstanceResult.Of(
                solved,
                scale,
                new JsonObject
                {
                    ["supplies"] = Summary.NodeOf(
                        solved.Solution.Supplies.Select(open =>
                            Summary.ObjectOf([
                                ("level", names.GetAt(open.Level).Key),
                                ("node", nodes.GetAt(levels[open.Level].Supplies[open.Supply].Node).Key),
                                ("load", open.Units / parts),
                            ])
                        )
                    ),
                    ["flows"] = Summary.NodeOf(
                        solved.Solution.Flows.Select(flow =>
                            Summary.ObjectOf([
                                ("level", names.GetAt(flow.Level).Key),
                                ("edge", flow.Edge),
                                ("from", nodes.GetAt(flow.From).Key),
                                ("to", nodes.GetAt(ends[flow.Edge].Other(flow.From)).Key),
                                ("flow", flow.Units / parts),
                            ])
                        )
                    ),
                }
            );
        }
        catch (InfeasibleException infeasible)
        {
            throw new NoDesignException(
                $"{root.File}: {demands[infeasible.Demand].Value.Path} cannot be met, as {infeasible.Message}. Add a supply or an edge."
            );
        }
    }
}
