using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A place where the lines did not say for themselves whether they join.</summary>
/// <param name="Kind">What was decided.</param>
/// <param name="Place">Where.</param>
/// <param name="Metres">The width of a gap, and otherwise 0.</param>
internal readonly record struct TopologyFix(TopologyFixKind Kind, GeoPoint Place, double Metres = 0);
