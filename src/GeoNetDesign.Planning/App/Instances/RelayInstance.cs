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
    private const decimal MaxReach = 1e18m;

    private readonly InstanceValue root;
    private readonly NameIndex nodes;
    private readonly decimal lengthScale;
    private readonly decimal costScale;
    private readonly RelayProblem problem;

    public RelayInstance(InstanceValue root)
    {
        this.root = root;
        nodes = root["nodes"].IndexBy("id");
        var edges = root["edges"].Items().ConvertAll(ReadEdge);
        var shelterCosts = root["nodes"].Items().ConvertAll(ReadShelterCost);
        decimal reach = ReadReach(edges);

        lengthScale = InstanceScale.Choose([reach, .. edges.Select(edge => edge.Length)]);
        costScale = InstanceScale.Choose([.. edges.Select(edge => edge.Cost), .. shelterCosts.OfType<decimal>()]);
        problem = BuildProblem(edges, shelterCosts, reach);
    }

    public InstanceResult SolvePath(string method)
    {
        if (problem.Pairs.Count != 1)
            throw root["pairs"].Expected("exactly one pair; for several, the problem is relay-network");
        if (method is not ("best" or "published" or "label-setting"))
        {
            throw new InputException(
                $"--method {method} does not solve relay-path, which has one exact method. Leave the flag out."
            );
        }

        var solved = RunSolver(() => RelaySolver.SolvePath(problem));
        var solution = new JsonObject
        {
            ["nodes"] = DescribeNodes(NodesAlong(solved.Solution.Edges)),
            ["edges"] = Json.From(solved.Solution.Edges),
            ["shelters"] = DescribeNodes(solved.Solution.Shelters),
        };
        return InstanceResult.Create(solved, costScale, solution);
    }

    public InstanceResult SolveNetwork(string methodName, SearchBudget budget)
    {
        var method = ParseNetworkMethod(methodName);
        var solved = RunSolver(() => RelaySolver.SolveNetwork(problem, method, budget));
        var solution = new JsonObject
        {
            ["edges"] = Json.From(solved.Solution.Edges),
            ["shelters"] = DescribeNodes(solved.Solution.Shelters),
        };
        return InstanceResult.Create(solved, costScale, solution);
    }

    private static RouteMethod ParseNetworkMethod(string name)
    {
        var method = BackboneMethod.Parse(name);
        bool isOnlyForEquipment = method.Route == RouteMethod.Best && method.Equip != EquipMethod.Best;
        if (isOnlyForEquipment)
        {
            throw new InputException(
                $"--method {name} does not solve relay-network. Choose best, published, {BackboneMethod.RouteNames}."
            );
        }
        return method.Route;
    }

    /// <summary>Returns null for a node that cannot have a shelter.</summary>
    private static decimal? ReadShelterCost(InstanceValue node)
    {
        var cost = node["shelter_cost"];
        return cost.IsNull ? null : cost.Amount();
    }

    private EdgeInput ReadEdge(InstanceValue edge) =>
        new(FindNode(edge["from"]), FindNode(edge["to"]), edge["length"].Amount(), edge["cost"].Amount());

    private Pair ReadPair(InstanceValue pair) => new(FindNode(pair["from"]), FindNode(pair["to"]));

    private int FindNode(InstanceValue id) => id.FindIn(nodes, "nodes");

    /// <summary>A reach beyond twice the length of all edges limits nothing, and would only use up digits.</summary>
    private decimal ReadReach(List<EdgeInput> edges)
    {
        decimal reach = root["reach"].Amount(MaxReach);
        return Math.Min(reach, 2 * edges.Sum(edge => edge.Length));
    }

    private RelayProblem BuildProblem(List<EdgeInput> edges, List<decimal?> shelterCosts, decimal reach) =>
        new(
            new Graph(nodes.Count, edges.Select(ScaleEdge)),
            shelterCosts.Select(ScaleShelterCost),
            InstanceScale.Apply(reach, lengthScale),
            root["pairs"].Items().Select(ReadPair)
        );

    private Edge ScaleEdge(EdgeInput edge)
    {
        long length = InstanceScale.Apply(edge.Length, lengthScale);
        long cost = InstanceScale.Apply(edge.Cost, costScale);
        return new Edge(edge.From, edge.To, length, cost);
    }

    private long ScaleShelterCost(decimal? cost) =>
        cost is null ? RelayProblem.NoShelter : InstanceScale.Apply(cost.Value, costScale);

    /// <summary>Runs a solver, and names the pair if one cannot be connected.</summary>
    private T RunSolver<T>(Func<T> solve)
    {
        try
        {
            return solve();
        }
        catch (InfeasibleException infeasible)
        {
            var pair = root["pairs"].Items()[infeasible.Demand];
            string from = pair["from"].Name();
            string to = pair["to"].Name();
            throw new NoDesignException(
                $"{root.File}: {pair.Path}, from {from} to {to}, cannot be connected: {infeasible.Message}. "
                    + "Raise the reach, add edges or allow more shelters."
            );
        }
    }

    private List<int> NodesAlong(IEnumerable<int> path)
    {
        List<int> visited = [problem.Pairs[0].From];
        foreach (int edge in path)
            visited.Add(problem.Graph.Edges[edge].Other(visited[^1]));
        return visited;
    }

    private JsonNode? DescribeNodes(IEnumerable<int> numbers) => Json.From(numbers.Select(node => nodes[node]));

    /// <summary>An edge in the file's own units.</summary>
    private readonly record struct EdgeInput(int From, int To, decimal Length, decimal Cost);
}
