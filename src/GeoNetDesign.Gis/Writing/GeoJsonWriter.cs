using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes RFC 7946 GeoJSON with a feature on each line, so that two designs can be compared as text.</summary>
internal static class GeoJsonWriter
{
    /// <summary>Leaves letters of every script readable, and still escapes what HTML would act on.</summary>
    public static JavaScriptEncoder Encoder { get; } = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Write(Layer layer, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = Encoder });
        stream.Write("{\"type\":\"FeatureCollection\",\"name\":\""u8);
        stream.Write(JsonEncodedText.Encode(layer.Schema.Name).EncodedUtf8Bytes);
        stream.Write("\",\"features\":["u8);
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        foreach (var row in layer.Rows)
        {
            buffer.ResetWrittenCount();
            json.Reset(buffer);
            WriteFeature(json, layer.Schema, row);
            json.Flush();
            stream.Write(row == layer.Rows[0] ? "\n"u8 : ",\n"u8);
            stream.Write(buffer.WrittenSpan);
        }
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
            case long whole:
                json.WriteNumberValue(whole);
                break;

            // With a decimal point, a GIS gives the field a real type even when every value is whole.
            case double real when double.IsInteger(real) && Math.Abs(real) < 1e15:
                json.WriteRawValue(FormattableString.Invariant($"{real:0}.0"));
                break;
            default:
                json.WriteNumberValue((double)value);
                break;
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
        {
            json.WriteNull("geometry");
        }
        else
        {
            json.WriteStartObject("geometry");
            json.WriteString("type", schema.Kind == LayerKind.Points ? "Point" : "LineString");
            json.WritePropertyName("coordinates");
            WriteCoordinates(json, schema.Kind, Drawing.OnTheMap(row.Points));
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private static void WriteCoordinates(Utf8JsonWriter json, LayerKind kind, GeoPoint[] points)
    {
        if (kind == LayerKind.Lines)
            json.WriteStartArray();
        foreach (var point in points)
        {
            json.WriteStartArray();
            json.WriteNumberValue(point.X);
            json.WriteNumberValue(point.Y);
            json.WriteEndArray();
        }
        if (kind == LayerKind.Lines)
            json.WriteEndArray();
    }
}
