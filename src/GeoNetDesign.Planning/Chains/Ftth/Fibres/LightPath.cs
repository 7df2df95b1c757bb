namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>What a home's light passes on its way from the exchange, beside its connectors.</summary>
/// <param name="Metres">Of fibre, with its slack.</param>
/// <param name="Splices">How often that is spliced.</param>
/// <param name="FeederCableId">The cable in which it leaves the exchange. Empty if its cabinet stands there.</param>
/// <param name="FirstSplitterId">The splitter or patch in its cabinet, which stands for its OLT port.</param>
/// <param name="IsSplitAtPoint">Whether it passes a splitter at its distribution point too.</param>
internal readonly record struct LightPath(
    double Metres,
    int Splices,
    string FeederCableId,
    string FirstSplitterId,
    bool IsSplitAtPoint
);
