using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>The input of a metro design, read and laid out as streets.</summary>
/// <param name="Town">The sites, whose demands are lines.</param>
/// <param name="Speeds">By site.</param>
/// <param name="Streets">The edges of the town's graph that may be used, as streets.</param>
/// <param name="MultiplexerTerms">Which buildings may hold a multiplexer, and what the room costs.</param>
internal sealed record MetroInput(Town Town, SpeedClass[] Speeds, StreetPlan Streets, FacilityTerms MultiplexerTerms)
{
    public FacilityTerms VaultTerms => Town.Facilities;

    /// <summary>By site.</summary>
    public int[] Lines => Town.Demands;
}
