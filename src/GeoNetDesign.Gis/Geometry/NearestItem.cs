namespace GeoNetDesign.Gis.Geometry;

/// <summary>The answer of a search by distance. The item is -1 if there is none.</summary>
internal readonly record struct NearestItem(int Item, double Distance);
