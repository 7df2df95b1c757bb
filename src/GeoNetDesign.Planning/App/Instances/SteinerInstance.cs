using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Graphs;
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

        decimal scale = InstanceScale.Choose([.. content.Edges.Select(edge => edge.Cost)]);
        var problem = BuildProblem(content, scale);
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

    private static SteinerProblem BuildProblem(SteinLibFile content, decimal scale)
    {
        List<Edge> edges = [];
        foreach (var edge in content.Edges)
            edges.Add(new Edge(edge.From, edge.To, Length: 0, InstanceScale.Apply(edge.Cost, scale)));
        return new SteinerProblem(content.NodeCount, edges, content.Terminals);
    }

    /// <summary>The solution has the form of a relay network's, without any shelters.</summary>
    private static JsonObject Describe(IEnumerable<int> edges) =>
        new() { ["edges"] = Json.From(edges.Order()), ["shelters"] = new JsonArray() };
}
