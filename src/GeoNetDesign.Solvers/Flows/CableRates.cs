namespace GeoNetDesign.Solvers.Flows;

/// <summary>What a unit of length costs in a duct that is used at all, and for each buffer tube in it.</summary>
internal readonly record struct CableRates(double PerDuct, double PerBufferTube);
