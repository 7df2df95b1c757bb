using System.Text.Json.Nodes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>The result of an abstract instance, in the instance's own units and names.</summary>
internal sealed record InstanceResult(decimal Cost, decimal? LowerBound, string Method, JsonObject Solution)
{
    public string Status => LowerBound >= Cost ? "optimal" : "feasible";

    /// <summary>The scale is how many of the solver's units of money make one of the file's.</summary>
    public static InstanceResult Create<T>(Solved<T> solved, decimal scale, JsonObject solution) =>
        new(solved.Cost / scale, solved.LowerBound / scale, solved.Method, solution);
}
