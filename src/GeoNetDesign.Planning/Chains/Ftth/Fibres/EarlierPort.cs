using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>A port of a splitter in the earlier design, which counts them from 1.</summary>
internal readonly record struct EarlierPort(Splitter Splitter, int Number);
