namespace GeoNetDesign.Solvers.Multiplex;

/// <summary>A multiplexer in the catalogue: the most lines that it serves, and its price.</summary>
internal readonly record struct MultiplexerSize(int Lines, long Cost);
