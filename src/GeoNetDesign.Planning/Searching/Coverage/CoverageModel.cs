using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>A simple model of what serving costs: a tree of routes from the hubs, and a cost for each site.</summary>
/// <param name="Routes">Each edge has all that using it costs, in the solvers' money.</param>
/// <param name="Roots">Any of these may feed a site.</param>
/// <param name="Sites">Those that a design for all serves.</param>
internal sealed record CoverageModel(Graph Routes, int[] Roots, IReadOnlyList<CoverageSite> Sites)
{
    /// <summary>Whether an edge is a lead-in, which is dug only when its premises order.</summary>
    public Func<int, bool> IsLeadIn { get; init; } = _ => false;

    /// <summary>Whether the sites' nodes depend on who is served, so that a second choice may be better.</summary>
    public bool IsWorthRefitting { get; init; }

    /// <summary>What a unit of the sites' rest share costs. Null until it has been fitted to a true total.</summary>
    public double? RestRate { get; init; }
}
