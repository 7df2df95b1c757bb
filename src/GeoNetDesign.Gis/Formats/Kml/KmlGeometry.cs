using GeoNetDesign.Gis.Formats.Xml;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>Parses the geometry of a placemark.</summary>
internal static class KmlGeometry
{
    /// <summary>A geometry that cannot be read has no parts, and the fault says why.</summary>
    public static Part[] Parse(XmlTree placemark, out string? fault)
    {
        fault = null;
        var parts = new PartList();
        try
        {
            AddChildren(placemark, parts);
            return parts.ToArray();
        }
        catch (FormatException error)
        {
            fault = error.Message;
            return [];
        }
    }

    private static void AddChildren(XmlTree parent, PartList parts)
    {
        foreach (var child in parent.Children)
            Add(child, parts);
    }

    private static void Add(XmlTree element, PartList parts)
    {
        switch (element.Name)
        {
            case "Point":
                foreach (var point in Coordinates(element))
                    parts.Add(Part.At(point));
                break;
            case "LineString" or "LinearRing":
                parts.Add(new Part(PartKind.Line, Coordinates(element)));
                break;
            case "Polygon":
                AddPolygon(element, parts);
                break;
            case "Track":
                AddTrack(element, parts);
                break;
            case "Model" when element.First("Location") is { } location:
                parts.Add(Part.At(ToPoint(location)));
                break;
            case "MultiGeometry" or "MultiTrack" or "GeometryCollection":
            case "MultiPoint" or "MultiLineString" or "MultiPolygon":
                AddChildren(element, parts);
                break;
        }
    }

    private static void AddPolygon(XmlTree polygon, PartList parts)
    {
        foreach (var ring in Rings(polygon, "outerBoundaryIs").Concat(polygon.All("LinearRing")))
        {
            parts.StartPolygon();
            parts.Add(new Part(PartKind.Ring, Coordinates(ring)));
        }
        foreach (var ring in Rings(polygon, "innerBoundaryIs"))
            parts.Add(new Part(PartKind.Ring, Coordinates(ring)));
    }

    private static IEnumerable<XmlTree> Rings(XmlTree polygon, string boundaryName) =>
        polygon.All(boundaryName).SelectMany(boundary => boundary.All("LinearRing"));

    /// <summary>A track has an empty position for a time at which the receiver had no fix.</summary>
    private static void AddTrack(XmlTree track, PartList parts)
    {
        GeoPoint[] points = [.. track.All("coord").SelectMany(position => KmlCoordinates.Parse(position.Text))];
        parts.Add(new Part(points.Length == 1 ? PartKind.Point : PartKind.Line, points));
    }

    private static GeoPoint ToPoint(XmlTree location)
    {
        double? longitude = XmlTree.ParseNumber(location.First("longitude")?.Text);
        double? latitude = XmlTree.ParseNumber(location.First("latitude")?.Text);
        if (longitude is null || latitude is null)
            throw new FormatException("its model has no longitude and latitude");
        return new GeoPoint(longitude.Value, latitude.Value);
    }

    private static GeoPoint[] Coordinates(XmlTree geometry) =>
        KmlCoordinates.Parse(geometry.First("coordinates")?.Text ?? "");
}
