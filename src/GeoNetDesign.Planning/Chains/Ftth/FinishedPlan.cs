namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The plan that is chosen, with its bounds in the solvers' money.</summary>
/// <param name="Built">Its cables are laid by the planner's method.</param>
/// <param name="TrenchBound">That of the stage of the trenches.</param>
/// <param name="RouteBound">The part of the whole bound that takes a search.</param>
internal sealed record FinishedPlan(BuiltPlan Built, long TrenchBound, long RouteBound);
