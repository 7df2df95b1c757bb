namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>What it costs in all to splice so many buffer tubes in one closure.</summary>
internal sealed record SpliceOffer(int BufferTubes, double Cost);
