using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A chain's graph, and where on it the chain's facilities may or must stand.</summary>
internal sealed record GraphWithFacilities(RoadGraph Roads, FacilityTerms Facilities);
