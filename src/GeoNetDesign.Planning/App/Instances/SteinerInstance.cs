using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A Steiner tree instance, as read from a <see cref="SteinLibFile"/>.</summary>
internal static class SteinerInstance
{
    public static InstanceResult Solve(InputFile file, string method, SearchBudget budget)
    {
        var content = SteinLibFile.Read(file);
        if (method != "best")
        {
            throw new InputException(
                $"--method {method} does not solve Steiner files, which have one method. Leave the flag out."
            );
        }

        if (content.Root is { } root)
            return CollectPrizes(content, root, budget);

        decimal scale = InstanceScale.Choose([.. content.Edges.Select(edge => edge.Cost)]);
        var problem = new SteinerProblem(content.NodeCount, ListEdges(content, scale), content.Terminals);
        try
        {
            var solved = SteinerSolver.Solve(problem, budget);
            return InstanceResult.Create(solved, scale, Describe(solved.Solution.Edges));
        }
        catch (InfeasibleException)
        {
            throw new NoDesignException(
                $"{file.Name}: the terminals are not all connected. "
                    + "Add edges, or remove the terminals that are cut off."
            );
        }
    }

    private static InstanceResult CollectPrizes(SteinLibFile content, int root, SearchBudget budget)
    {
        // The solver adds two edges for each prize, each of which may cost as much as all the others.
        List<decimal> amounts =
        [
            .. content.Edges.Select(edge => edge.Cost),
            .. content.Prizes.Select(node => node.Prize),
        ];
        decimal largestSum = 2 * content.Prizes.Count * content.Edges.Sum(edge => edge.Cost);
        decimal scale = InstanceScale.Choose([.. amounts, Math.Ceiling(largestSum)]);

        long[] prizes = new long[content.NodeCount];
        foreach (var (node, prize) in content.Prizes)
            prizes[node] += InstanceScale.Apply(prize, scale);
        var graph = new Graph(content.NodeCount, ListEdges(content, scale));
        var solved = PrizeSolver.Solve(new PrizeProblem(graph, root, prizes), budget);
        return InstanceResult.Create(solved, scale, Describe(solved.Solution.Edges));
    }

    private static List<Edge> ListEdges(SteinLibFile content, decimal scale)
    {
        List<Edge> edges = [];
        foreach (var edge in content.Edges)
            edges.Add(new Edge(edge.From, edge.To, Length: 0, InstanceScale.Apply(edge.Cost, scale)));
        return edges;
    }

    /// <summary>The solution has the form of a relay network's, without any shelters.</summary>
    private static JsonObject Describe(IEnumerable<int> edges) =>
        new() { ["edges"] = Json.From(edges.Order()), ["shelters"] = new JsonArray() };
}
