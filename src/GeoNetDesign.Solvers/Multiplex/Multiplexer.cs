namespace GeoNetDesign.Solvers.Multiplex;

/// <summary>A multiplexer in a street. Buildings are known by their place in the street's order.</summary>
/// <param name="Host">The building in which it stands.</param>
/// <param name="First">The first of the consecutive buildings that it serves.</param>
/// <param name="Last">The last of them.</param>
/// <param name="Lines">The lines in use.</param>
/// <param name="Size">What is bought.</param>
internal readonly record struct Multiplexer(int Host, int First, int Last, int Lines, MultiplexerSize Size);
