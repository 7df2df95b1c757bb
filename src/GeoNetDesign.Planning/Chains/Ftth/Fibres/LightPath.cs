namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>What a home's light passes on its way from the exchange, beside its splitter and its connectors.</summary>
internal readonly record struct LightPath(double Metres, int Splices);
