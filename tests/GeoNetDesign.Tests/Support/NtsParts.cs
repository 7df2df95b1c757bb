using GeoNetDesign.Gis.Geometry;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Tests.Support;

/// <summary>Turns NetTopologySuite's geometries into ours.</summary>
internal static class NtsParts
{
    public static IEnumerable<Part> Split(Geometry geometry)
    {
        var parts = new PartList();
        AddTo(parts, geometry);
        return parts.ToArray();
    }

    private static void AddTo(PartList parts, Geometry geometry)
    {
        switch (geometry)
        {
            case Point { IsEmpty: false } point:
                parts.Add(Part.At(new GeoPoint(point.X, point.Y)));
                break;
            case LineString line:
                parts.Add(FromLine(PartKind.Line, line));
                break;
            case Polygon polygon:
                parts.StartPolygon();
                foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
                    parts.Add(FromLine(PartKind.Ring, ring));
                break;
            case GeometryCollection collection:
                foreach (var member in collection.Geometries)
                    AddTo(parts, member);
                break;
        }
    }

    private static Part FromLine(PartKind kind, LineString line) =>
        new(kind, Array.ConvertAll(line.Coordinates, coordinate => new GeoPoint(coordinate.X, coordinate.Y)));
}
