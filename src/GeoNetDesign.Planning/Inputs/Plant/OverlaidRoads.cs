using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>The roads with the plant laid over them, and the buildings' laterals that exist or are kept.</summary>
internal sealed record OverlaidRoads(RoadNetwork Network, List<Attachment> Laterals);
