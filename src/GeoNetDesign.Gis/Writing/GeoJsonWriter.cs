using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes RFC 7946 GeoJSON with a feature on each line, so that two designs can be compared as text.</summary>
internal static class GeoJsonWriter
{
    // Below this, a whole number prints with all its digits.
    private const double PlainIntegerLimit = 1e15;

    /// <summary>Leaves letters of every script readable, and still escapes what HTML would act on.</summary>
    public static JavaScriptEncoder Encoder { get; } = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Write(Layer layer, Stream stream)
    {
        stream.Write("{\"type\":\"FeatureCollection\",\"name\":\""u8);
        stream.Write(JsonEncodedText.Encode(layer.Schema.Name).EncodedUtf8Bytes);
        stream.Write("\",\"features\":["u8);
        WriteFeatures(layer, stream);
        stream.Write("\n]}\n"u8);
    }

    public static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case long integer:
                json.WriteNumberValue(integer);
                break;

            // With a decimal point, a GIS gives the field a real type even when every value is whole.
            case double real when double.IsInteger(real) && Math.Abs(real) < PlainIntegerLimit:
                json.WriteRawValue(FormattableString.Invariant($"{real:0}.0"));
                break;
            default:
                json.WriteNumberValue((double)value);
                break;
        }
    }

    private static void WriteFeatures(Layer layer, Stream stream)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = Encoder });
        for (int i = 0; i < layer.Rows.Count; i++)
        {
            buffer.ResetWrittenCount();
            json.Reset();
            WriteFeature(json, layer.Schema, layer.Rows[i]);
            json.Flush();
            stream.Write(i == 0 ? "\n"u8 : ",\n"u8);
            stream.Write(buffer.WrittenSpan);
        }
    }

    private static void WriteFeature(Utf8JsonWriter json, LayerSchema schema, Row row)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        for (int i = 0; i < schema.Fields.Count; i++)
        {
            json.WritePropertyName(schema.Fields[i].Name);
            WriteValue(json, row.Values[i]);
        }
        json.WriteEndObject();
        if (row.Points.Length == 0)
            json.WriteNull("geometry");
        else
            WriteGeometry(json, schema.Kind, row);
        json.WriteEndObject();
    }

    private static void WriteGeometry(Utf8JsonWriter json, LayerKind kind, Row row)
    {
        json.WriteStartObject("geometry");
        json.WriteString("type", GeometryType(kind));
        json.WritePropertyName("coordinates");
        if (kind == LayerKind.Points)
            WritePoint(json, MapGeometry.OnTheMap(row.Points)[0]);
        else if (kind == LayerKind.Lines)
            WriteLine(json, MapGeometry.OnTheMap(row.Points));
        else
            WriteRings(json, MapGeometry.RingsOnTheMap(row.Rings));
        json.WriteEndObject();
    }

    private static string GeometryType(LayerKind kind) =>
        kind switch
        {
            LayerKind.Points => "Point",
            LayerKind.Lines => "LineString",
            _ => "Polygon",
        };

    private static void WriteRings(Utf8JsonWriter json, GeoPoint[][] rings)
    {
        json.WriteStartArray();
        foreach (var ring in rings)
            WriteLine(json, ring);
        json.WriteEndArray();
    }

    private static void WriteLine(Utf8JsonWriter json, GeoPoint[] points)
    {
        json.WriteStartArray();
        foreach (var point in points)
            WritePoint(json, point);
        json.WriteEndArray();
    }

    private static void WritePoint(Utf8JsonWriter json, GeoPoint point)
    {
        json.WriteStartArray();
        json.WriteNumberValue(point.X);
        json.WriteNumberValue(point.Y);
        json.WriteEndArray();
    }
}
