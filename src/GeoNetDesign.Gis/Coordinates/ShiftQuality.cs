namespace GeoNetDesign.Gis.Coordinates;

/// <summary>How accurate a datum shift is, and how far a point lies outside the area that it was made for.</summary>
internal readonly record struct ShiftQuality(double AccuracyMetres, double DegreesOutside);
