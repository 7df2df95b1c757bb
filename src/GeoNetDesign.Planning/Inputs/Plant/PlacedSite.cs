namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A facility site, and the node of the road graph that stands for it.</summary>
internal readonly record struct PlacedSite(FacilitySite Site, int Node);
