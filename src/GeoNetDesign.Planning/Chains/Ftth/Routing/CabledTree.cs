using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>A tree of ducts and the cables that the solver has laid in it.</summary>
internal sealed record CabledTree(DuctTree Ducts, Solved<DuctResult> Solved)
{
    public DuctPlan Plan => Solved.Solution.Plan;
}
