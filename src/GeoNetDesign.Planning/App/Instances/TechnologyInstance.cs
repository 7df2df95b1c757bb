using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>technology</c> instance: the equip stage with a set of cables for each link.</summary>
internal static class TechnologyInstance
{
    private const decimal LargestQuantity = 1_000_000;

    public static InstanceResult Solve(InstanceValue root, string name, SearchBudget effort)
    {
        var method = BackboneMethod.Parse(name);
        if (method is { Equip: EquipMethod.Best, Route: not RouteMethod.Best })
            throw new InputException(
                $"--method {name} does not solve technology. Choose best, published, {BackboneMethod.EquipNames}."
            );

        var technologies = root["technologies"].Names("name");
        var links = root["links"].Items();
        OrderedDictionary<string, int> nodes = [];
        Dictionary<(int, int), int> linkBetween = [];
        foreach (var link in links)
        {
            int NodeOf(string end) => link[end].NumberIn(nodes);
            if (
                !linkBetween.TryAdd((NodeOf("from"), NodeOf("to")), linkBetween.Count)
                || NodeOf("from") == NodeOf("to")
            )
                throw link.Wrong("repeats another link, or joins a node to itself. Remove it");
        }
        var shelters = root["shelters"].Items().Select(shelter => shelter.Name()).ToHashSet();
        var problem = new EquipProblem(
            CatalogueOf(root, technologies),
            CablesOf(root["cables"]),
            Units.Quantity((double)Math.Min(root["max_delay"].Amount(), LargestQuantity)),
            nodes.Keys.Select(node => shelters.Contains(node) ? 0 : EquipProblem.NoShelter),
            links.Select((link, i) => new Stretch((double)link["length"].Amount(), [i])),
            root["signals"].Items().Select(signal => SignalOf(signal, nodes, linkBetween, shelters))
        );
        try
        {
            var solved = EquipSolver.Solve(problem, method.Equip, effort);
            return InstanceResult.Of(
                solved,
                (decimal)Units.PerMoney,
                SolutionOf(solved.Solution, problem, [.. technologies.Keys], [.. nodes.Keys], links.Count)
            );
        }
        catch (InfeasibleException infeasible)
        {
            throw new NoDesignException(
                $"{root.File}: for signals[{infeasible.Demand}], {infeasible.Message}. Raise max_delay or add shelters at its ends."
            );
        }
    }

    private static Catalogue CatalogueOf(InstanceValue root, OrderedDictionary<string, int> technologies)
    {
        if (technologies.Count is 0 or > 32)
            throw root["technologies"].Expected("1 to 32 technologies");
        HashSet<(int, int)> seen = [];
        return new Catalogue(
            root["technologies"]
                .Items()
                .Select(item => item["gbps_per_fibre"])
                .Select(gbps =>
                    gbps.Amount(LargestQuantity) >= 0.001m
                        ? Units.Quantity((double)gbps.Amount())
                        : throw gbps.Expected("at least 0.001")
                ),
            root["equipment"]
                .Items()
                .Select(item =>
                {
                    int from = item["from"].Among(technologies, "technologies"),
                        to = item["to"].Among(technologies, "technologies");
                    return seen.Add((from, to))
                        ? new Equipment(
                            from,
                            to,
                            Units.Money((double)item["cost"].Amount()),
                            Units.Quantity((double)item["delay"].Amount(LargestQuantity))
                        )
                        : throw item.Wrong("repeats an earlier entry. Remove one");
                })
        );
    }

    private static List<CableSize> CablesOf(InstanceValue cables) =>
        cables.Items() is { Count: > 0 } sizes
            ? sizes.ConvertAll(size => new CableSize(
                size["fibres"].Integer(1, CablePrices.MostFibres),
                (double)size["cost_per_length"].Amount() * Units.PerMoney
            ))
            : throw cables.Expected("at least one cable");

    private static Signal SignalOf(
        InstanceValue signal,
        OrderedDictionary<string, int> nodes,
        Dictionary<(int, int), int> linkBetween,
        HashSet<string> shelters
    )
    {
        var path = signal["path"].Items();
        if (path.Count < 2)
            throw signal["path"].Expected("at least two nodes");
        if (path[1..^1].FindIndex(node => !shelters.Contains(node.Name())) is >= 0 and int bare)
            throw path[bare + 1]
                .Wrong($"regenerates at '{path[bare + 1].Name()}', which has no shelter. Add it to the shelters");
        int[] stops = [.. path.Select(node => node.Among(nodes, "ends of the links"))];
        int LinkAfter(int i) =>
            linkBetween.TryGetValue((stops[i], stops[i + 1]), out int link)
            || linkBetween.TryGetValue((stops[i + 1], stops[i]), out link)
                ? link
                : throw path[i + 1].Wrong($"has no link from '{path[i].Name()}'. Add it to the links");
        return new Signal(
            stops,
            [.. Enumerable.Range(0, stops.Length - 1).Select(LinkAfter)],
            Units.Quantity((double)signal["gbps"].Amount(LargestQuantity))
        );
    }

    private static JsonObject SolutionOf(
        EquipPlan plan,
        EquipProblem problem,
        string[] technologies,
        string[] nodes,
        int links
    ) =>
        new()
        {
            ["signals"] = Summary.NodeOf(
                plan.Technologies.Zip(plan.Delays, (chosen, delay) =>
                    Summary.ObjectOf([
                        ("technologies", chosen.Select(t => technologies[t])),
                        ("delay", Units.ToQuantity(delay)),
                    ])
                )
            ),
            ["equipment"] = Summary.NodeOf(
                plan.EquipmentAt.SelectMany(
                    (kinds, node) =>
                        kinds.Select(kind =>
                            Summary.ObjectOf([
                                ("node", nodes[node]),
                                ("from", technologies[kind.From]),
                                ("to", technologies[kind.To]),
                            ])
                        )
                )
            ),
            ["links"] = Summary.NodeOf(
                plan.Fibres.Take(links)
                    .Select(fibres =>
                        Summary.ObjectOf([
                            ("fibres_used", fibres),
                            ("cables", problem.Cables.SetFor(fibres).Select(cable => cable.Fibres)),
                        ])
                    )
            ),
        };
}
