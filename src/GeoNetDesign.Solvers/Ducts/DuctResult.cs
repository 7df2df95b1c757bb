namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A plan, and what the best one under the maintenance rule costs.</summary>
internal sealed record DuctResult(DuctPlan Plan, long CostWithRule);
