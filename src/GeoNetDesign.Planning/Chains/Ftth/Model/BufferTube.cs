namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>One buffer tube of one cable. A fibre that is in no cable has the empty id and the number 0.</summary>
internal readonly record struct BufferTube(string CableId, int Number);
