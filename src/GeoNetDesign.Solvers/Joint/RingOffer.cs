namespace GeoNetDesign.Solvers.Joint;

/// <summary>A link with what its ring would protect, the best first, and the worth of that for its price.</summary>
internal sealed record RingOffer(RingLink Link, List<ProtectionTarget> Targets, double WorthForMoney);
