namespace GeoNetDesign.Solvers.Programming;

/// <summary>What a solver has proven about an integer programme for which it has a solution.</summary>
/// <param name="Bound">A lower bound. It is lowered by the solver's tolerance, unless it is the optimum.</param>
/// <param name="IsOptimal">Whether the solution is proven optimal.</param>
internal readonly record struct IntegerOutcome(double Bound, bool IsOptimal);
