using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>A network in which each home has its fibre.</summary>
/// <param name="Network">Complete but for the losses.</param>
/// <param name="Paths">One for each of its homes, in their order.</param>
internal sealed record AllocatedFibres(FtthNetwork Network, IReadOnlyList<LightPath> Paths);
