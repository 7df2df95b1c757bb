using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>The light at a splitter or a home, as it has been traced from an exchange.</summary>
/// <param name="First">The splitter or patch in the cabinet, which stands for its OLT port.</param>
/// <param name="CabinetNode">Where that is.</param>
/// <param name="Metres">Of fibre so far, with its slack.</param>
/// <param name="Splices">So far.</param>
internal readonly record struct Light(Splitter First, string CabinetNode, double Metres, int Splices)
{
    /// <summary>The fibre from the cabinet to the distribution point, once it has come that far.</summary>
    public TracedFibre? Distribution { get; init; }

    /// <summary>The same light at the end of a distribution fibre.</summary>
    public Light Through(TracedFibre fibre) =>
        this with
        {
            Metres = Metres + fibre.FibreMetres,
            Splices = Splices + fibre.Splices,
            Distribution = fibre,
        };
}
