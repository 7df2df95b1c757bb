namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The roads after merging junctions, and how many junctions were merged into others.</summary>
internal sealed record MergedRoads(RoadNetwork Network, int MergedCount);
