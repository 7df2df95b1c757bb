using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Solvers.Multiplex;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>A street with demand, as the street stage has solved it.</summary>
/// <param name="Street">Its edge in the map of streets.</param>
/// <param name="Addresses">Its buildings in order.</param>
/// <param name="Multiplexers">They refer to the buildings by that order.</param>
/// <param name="Cost">In the solvers' money.</param>
internal sealed record ServedStreet(int Street, Address[] Addresses, List<Multiplexer> Multiplexers, long Cost)
{
    /// <summary>The fibres that it sends to each of its vaults.</summary>
    public int Fibres => MetroOptions.FibresInAPair * Multiplexers.Count;
}
