using GeoNetDesign.Solvers.Diverse;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>What the path stage gives. Which routes are best shows only once they have covers.</summary>
/// <param name="Problem">Its loads are the served streets, in their order.</param>
/// <param name="Alternatives">Each has a pair of routes for every load.</param>
/// <param name="LowerBound">On the cost of any routes, in the solvers' money.</param>
internal sealed record PathChoices(PathProblem Problem, IReadOnlyList<RoutePair[]> Alternatives, long? LowerBound);
