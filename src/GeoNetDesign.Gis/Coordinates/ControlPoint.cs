using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Grid coordinates, with the degrees on the system's own datum where PROJ puts them.</summary>
internal readonly record struct ControlPoint(GeoPoint OnGrid, GeoPoint InDegrees);
