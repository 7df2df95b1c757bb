namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The factor on a trench in a surface that has one of these names.</summary>
internal sealed record SurfaceOffer(string[] Words, double Factor);
