namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>An element of an earlier phase, and its node in this phase's road graph.</summary>
internal readonly record struct AtNode<T>(T Element, int Node);
