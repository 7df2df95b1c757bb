using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>One piece of an owner's area, and the owner's places that lie in it.</summary>
internal sealed record Territory(int Owner, Polygon Shape, List<FlatPoint> Places);
