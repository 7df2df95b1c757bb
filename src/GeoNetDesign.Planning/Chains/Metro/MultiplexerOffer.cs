namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>A multiplexer in the catalogue: the most lines that it serves, and its price.</summary>
internal sealed record MultiplexerOffer(int Lines, double Cost);
