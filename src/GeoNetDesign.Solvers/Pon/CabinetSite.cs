namespace GeoNetDesign.Solvers.Pon;

/// <summary>Where a cabinet stands, and on what terms.</summary>
/// <param name="Node">Its place.</param>
/// <param name="Capacity">In homes.</param>
/// <param name="Area">That of all its clients.</param>
/// <param name="GivenPrice">What it costs to use one of the planner's, which cannot move. Null for a new one.</param>
internal readonly record struct CabinetSite(int Node, int Capacity, int Area, long? GivenPrice);
