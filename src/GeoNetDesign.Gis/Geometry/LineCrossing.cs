namespace GeoNetDesign.Gis.Geometry;

/// <summary>A numbered line that a segment meets, and how far along the segment, from 0 to 1.</summary>
internal readonly record struct LineCrossing(int Line, double Share);
