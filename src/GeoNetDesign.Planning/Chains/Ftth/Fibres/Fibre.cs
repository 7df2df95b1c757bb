namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>One fibre of a buffer tube, which counts them from 1.</summary>
internal readonly record struct Fibre(TubeEnd Tube, int Number);
