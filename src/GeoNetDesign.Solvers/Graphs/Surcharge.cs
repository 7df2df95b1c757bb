namespace GeoNetDesign.Solvers.Graphs;

/// <summary>What an edge costs more in one search, so that the search avoids it if it can.</summary>
internal readonly record struct Surcharge(int Edge, long Price);
