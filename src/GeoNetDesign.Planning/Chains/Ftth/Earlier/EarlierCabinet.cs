using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Earlier;

/// <summary>A cabinet of the earlier design that can stay.</summary>
/// <param name="Element">As it is stored.</param>
/// <param name="Node">Where it stands in the new graph.</param>
/// <param name="Capacity">In homes, under the new rules.</param>
/// <param name="IsGiven">Whether it is one of the plant's.</param>
internal sealed record EarlierCabinet(Cabinet Element, int Node, int Capacity, bool IsGiven);
