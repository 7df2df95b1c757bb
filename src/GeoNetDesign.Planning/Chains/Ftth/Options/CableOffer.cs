namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>A size of cable in the catalogue.</summary>
/// <param name="BufferTubes">Its size.</param>
/// <param name="CostPerMetre">Its price.</param>
/// <param name="ClosureCost">The price of a closure in which it is spliced, without the splices.</param>
internal sealed record CableOffer(int BufferTubes, double CostPerMetre, double ClosureCost);
