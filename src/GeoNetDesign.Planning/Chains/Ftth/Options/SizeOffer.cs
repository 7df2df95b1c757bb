namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>One size of a duct, a cabinet or a distribution point, and its price.</summary>
internal sealed record SizeOffer(int Size, double Cost);
