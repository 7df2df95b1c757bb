namespace GeoNetDesign.Solvers.Joint;

/// <summary>Asks for as much protection as can be had for a share of the cost more.</summary>
/// <param name="Share">Of the unprotected cost.</param>
/// <param name="OtherCost">A cost outside the problem, of which the same share may be spent.</param>
/// <param name="Targets">What could be protected.</param>
internal sealed record ProtectionBudget(double Share, long OtherCost, IReadOnlyList<ProtectionTarget> Targets);
