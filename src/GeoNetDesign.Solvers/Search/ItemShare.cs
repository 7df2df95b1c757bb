namespace GeoNetDesign.Solvers.Search;

/// <summary>The part of an item's fixed cost that one user is charged.</summary>
internal readonly record struct ItemShare(int Item, long Share);
