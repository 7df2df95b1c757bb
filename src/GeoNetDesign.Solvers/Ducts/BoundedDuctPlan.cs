namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A plan, and a cost that no plan can go below.</summary>
internal sealed record BoundedDuctPlan(DuctPlan Plan, long Bound);
