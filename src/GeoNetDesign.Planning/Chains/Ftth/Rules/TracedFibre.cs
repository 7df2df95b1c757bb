using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>A fibre that has been followed back to where it starts.</summary>
/// <param name="SourceNode">Where it starts.</param>
/// <param name="FirstTube">The buffer tube in which it leaves there.</param>
/// <param name="Metres">The length of its cables.</param>
/// <param name="Splices">How often it is spliced.</param>
internal readonly record struct TracedFibre(string SourceNode, BufferTube FirstTube, double Metres, int Splices)
{
    /// <summary>What its cables have beyond that length.</summary>
    public double SlackMetres { get; init; }

    public double FibreMetres => Metres + SlackMetres;
}
