using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Writing;

/// <summary>A row's geometry as a GeoPackage stores it: a header and well-known binary (WKB), and its box.</summary>
internal readonly record struct GeoPackageGeometry(byte[] Blob, Box Envelope)
{
    private const byte FormatVersion = 0;
    private const byte LittleEndian = 1;
    private const byte EnvelopeFollows = 2;

    private const int WkbPoint = 1;
    private const int WkbLineString = 2;
    private const int WkbPolygon = 3;

    private const int RoomForHeaders = 64;
    private const int BytesInPoint = 2 * sizeof(double);

    public static string TypeName(LayerKind kind) =>
        kind switch
        {
            LayerKind.Points => "POINT",
            LayerKind.Lines => "LINESTRING",
            _ => "POLYGON",
        };

    /// <summary>The row must have a place.</summary>
    public static GeoPackageGeometry Encode(LayerKind kind, Row row)
    {
        using var bytes = new MemoryStream(RoomForHeaders + BytesInPoint * row.Points.Length);
        using var writer = new BinaryWriter(bytes);
        var envelope = kind switch
        {
            LayerKind.Points => WritePoint(writer, MapGeometry.OnTheMap(row.Points)[0]),
            LayerKind.Lines => WriteLine(writer, MapGeometry.OnTheMap(row.Points)),
            _ => WritePolygon(writer, MapGeometry.RingsOnTheMap(row.Rings)),
        };
        return new GeoPackageGeometry(bytes.ToArray(), envelope);
    }

    private static Box WritePoint(BinaryWriter writer, GeoPoint point)
    {
        var envelope = Box.Enclosing(point, point);
        WriteHeaders(writer, WkbPoint, envelope);
        writer.Write(point.X);
        writer.Write(point.Y);
        return envelope;
    }

    private static Box WriteLine(BinaryWriter writer, GeoPoint[] points)
    {
        var envelope = Box.Enclosing(points);
        WriteHeaders(writer, WkbLineString, envelope);
        WriteSequence(writer, points);
        return envelope;
    }

    private static Box WritePolygon(BinaryWriter writer, GeoPoint[][] rings)
    {
        var envelope = Box.Enclosing(rings[0]);
        WriteHeaders(writer, WkbPolygon, envelope);
        writer.Write(rings.Length);
        foreach (var ring in rings)
            WriteSequence(writer, ring);
        return envelope;
    }

    /// <summary>The GeoPackage's header, then that of the WKB. A point is its own envelope, so it gets none.</summary>
    private static void WriteHeaders(BinaryWriter writer, int wkbType, Box envelope)
    {
        bool hasEnvelope = wkbType != WkbPoint;
        writer.Write("GP"u8);
        writer.Write(FormatVersion);
        writer.Write((byte)(hasEnvelope ? LittleEndian | EnvelopeFollows : LittleEndian));
        writer.Write(GeoPackageSchema.Wgs84);
        if (hasEnvelope)
        {
            writer.Write(envelope.West);
            writer.Write(envelope.East);
            writer.Write(envelope.South);
            writer.Write(envelope.North);
        }
        writer.Write(LittleEndian);
        writer.Write(wkbType);
    }

    private static void WriteSequence(BinaryWriter writer, GeoPoint[] points)
    {
        writer.Write(points.Length);
        foreach (var point in points)
        {
            writer.Write(point.X);
            writer.Write(point.Y);
        }
    }
}
