using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>relay-path</c> or <c>relay-network</c> instance.</summary>
internal sealed class RelayInstance
{
    private readonly InstanceValue root;
    private readonly OrderedDictionary<string, int> nodes;
    private readonly RelayProblem problem;
    private readonly decimal costScale;

    public RelayInstance(InstanceValue root)
    {
        (this.root, nodes) = (root, root["nodes"].Names("id"));
        var edges = root["edges"]
            .Items()
            .ConvertAll(edge =>
                (
                    From: edge["from"].Among(nodes, "nodes"),
                    To: edge["to"].Among(nodes, "nodes"),
                    Length: edge["length"].Amount(),
                    Cost: edge["cost"].Amount()
                )
            );
        var shelters = root["nodes"]
            .Items()
            .ConvertAll(node => node["shelter_cost"].IsNull ? (decimal?)null : node["shelter_cost"].Amount());
        decimal reach = root["reach"].Amount(1e18m);
        reach = Math.Min(reach, 2 * edges.Sum(edge => edge.Length));
        decimal lengthScale = InstanceScale.For([reach, .. edges.Select(edge => edge.Length)]);
        costScale = InstanceScale.For([.. edges.Select(edge => edge.Cost), .. shelters.OfType<decimal>()]);
        problem = new RelayProblem(
            new Graph(
                nodes.Count,
                edges.Select(e => new Edge(
                    e.From,
                    e.To,
                    (long)Math.Round(e.Length * lengthScale),
                    (long)Math.Round(e.Cost * costScale)
                ))
            ),
            shelters.Select(cost => cost is null ? RelayProblem.NoShelter : (long)Math.Round(cost.Value * costScale)),
            (long)Math.Round(reach * lengthScale),
            root["pairs"]
                .Items()
                .Select(pair => new Pair(pair["from"].Among(nodes, "nodes"), pair["to"].Among(nodes, "nodes")))
        );
    }

    public InstanceResult SolvePath(string method)
    {
        if (problem.Pairs.Count != 1)
            throw root["pairs"].Expected("exactly one pair; for several, the problem is relay-network");
        if (method is not ("best" or "published" or "label-setting"))
            throw new InputException(
                $"--method {method} does not solve relay-path, which has one exact method. Leave the flag out."
            );
        var solved = Feasible(() => RelaySolver.Path(problem));
        List<int> passed = [problem.Pairs[0].From];
        foreach (int edge in solved.Solution.Edges)
            passed.Add(problem.Graph.Edges[edge].Other(passed[^1]));
        return InstanceResult.Of(
            solved,
            costScale,
            new JsonObject
            {
                ["nodes"] = Ids(passed),
                ["edges"] = Summary.NodeOf(solved.Solution.Edges),
                ["shelters"] = Ids(solved.Solution.Shelters),
            }
        );
    }

    public InstanceResult SolveNetwork(string name, SearchBudget effort)
    {
        var method = BackboneMethod.Parse(name);
        if (method is { Route: RouteMethod.Best, Equip: not EquipMethod.Best })
            throw new InputException(
                $"--method {name} does not solve relay-network. Choose best, published, {BackboneMethod.RouteNames}."
            );
        var solved = Feasible(() => RelaySolver.Network(problem, method.Route, effort));
        return InstanceResult.Of(
            solved,
            costScale,
            new JsonObject
            {
                ["edges"] = Summary.NodeOf(solved.Solution.Edges),
                ["shelters"] = Ids(solved.Solution.Shelters),
            }
        );
    }

    private JsonNode? Ids(IEnumerable<int> positions) =>
        Summary.NodeOf(positions.Select(node => nodes.GetAt(node).Key));

    private T Feasible<T>(Func<T> solve)
    {
        try
        {
            return solve();
        }
        catch (InfeasibleException infeasible)
        {
            var pair = root["pairs"].Items()[infeasible.Demand];
            throw new NoDesignException(
                $"{root.File}: {pair.Path}, from {pair["from"].Name()} to {pair["to"].Name()}, cannot be connected: "
                    + $"{infeasible.Message}. Raise the reach, add edges or allow more shelters."
            );
        }
    }
}
