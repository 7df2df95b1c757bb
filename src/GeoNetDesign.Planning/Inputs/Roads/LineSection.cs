using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A part of a line that lies wholly on the roads, or wholly off them.</summary>
internal readonly record struct LineSection(GeoPoint[] Points, bool IsOnRoads);
