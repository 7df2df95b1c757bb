namespace GeoNetDesign.Gis.Geometry;

/// <summary>A stretch of one line, and the other line that it lies near.</summary>
internal readonly record struct Neighbour(int Other, LineStretch Stretch);
