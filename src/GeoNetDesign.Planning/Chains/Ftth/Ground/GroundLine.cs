using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A straight piece of a candidate route.</summary>
/// <param name="Segment">Where it lies.</param>
/// <param name="Route">Its price and how it is laid. Its points are not used.</param>
internal readonly record struct GroundLine(FlatSegment Segment, RoadLine Route);
