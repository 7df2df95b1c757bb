namespace GeoNetDesign.Solvers.Cover;

/// <summary>A plan, and a cost that none of the coverings that were searched can beat.</summary>
internal sealed record BoundedPlan(CoverPlan Plan, long Bound);
