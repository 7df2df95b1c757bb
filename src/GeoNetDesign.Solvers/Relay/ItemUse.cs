namespace GeoNetDesign.Solvers.Relay;

/// <summary>A path's use of a shelter, or of one direction of an edge.</summary>
/// <param name="Item">Numbered as in <see cref="ItemPrices"/>.</param>
/// <param name="IsBackward">Whether an edge is taken from its higher node to its lower one.</param>
internal readonly record struct ItemUse(int Item, bool IsBackward);
