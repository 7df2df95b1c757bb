using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>
/// The layers as JSON for the report's map, kept small for the largest designs: points are steps in millionths of a degree,
/// lines in trenches borrow the trenches' shapes, and the background is thinned.
/// </summary>
internal static class ReportData
{
    private const double StepsPerDegree = 1e6;
    private const int MostBackgroundPoints = 300_000;

    private static readonly JsonSerializerOptions StyleAsJson = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static string Of(Design design)
    {
        var extent = Drawing.Extent(design.Layers);
        using var bytes = new MemoryStream();

        // The encoder escapes "<", so no text can end the script element that this goes into.
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = GeoJsonWriter.Encoder }))
        {
            json.WriteStartObject();
            json.WriteString("chain", design.Chain);
            json.WritePropertyName("extent");
            JsonSerializer.Serialize(json, (double[])[extent.West, extent.South, extent.East, extent.North]);
            json.WritePropertyName("limits");
            JsonSerializer.Serialize(
                json,
                new
                {
                    Style.FullLanesScale,
                    Style.NarrowestLanes,
                    Style.MostWidening,
                },
                StyleAsJson
            );
            json.WriteStartArray("layers");
            foreach (var layer in design.Map.Where(layer => !layer.Schema.IsOnlyListed))
                WriteLayer(json, layer, extent.Centre.X);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void WriteLayer(Utf8JsonWriter json, Layer layer, double meridian)
    {
        json.WriteStartObject();
        json.WriteString("name", layer.Schema.Name);
        json.WriteString("title", layer.Schema.Title);
        json.WriteString("kind", layer.Schema.Kind.ToString().ToLowerInvariant());
        json.WriteBoolean("background", layer.Schema.IsBackground);
        json.WritePropertyName("style");
        JsonSerializer.Serialize(json, layer.Schema.Style, StyleAsJson);
        json.WriteStartArray("columns");
        foreach (var (i, field) in layer.Schema.Fields.Index())
            WriteColumn(json, field.Name, [.. layer.Rows.Select(row => row.Values[i])]);
        json.WriteEndArray();

        var shapes =
            layer.Schema.IsBackground ? Thinned(layer)
            : layer.Schema.Kind == LayerKind.Table || layer.Has("trenches") ? null
            : layer.Rows.Select(row => row.Points);
        if (shapes is not null)
            WriteShapes(json, shapes, meridian);
        json.WriteEndObject();
    }

    /// <summary>A mostly empty column, as an OpenStreetMap tag is, lists only the rows that have a value.</summary>
    private static void WriteColumn(Utf8JsonWriter json, string name, object?[] values)
    {
        bool sparse = 3 * values.Count(value => value is not null) < values.Length;
        json.WriteStartArray();
        json.WriteStringValue(name);
        if (sparse)
            json.WriteStartObject();
        else
            json.WriteStartArray();
        foreach (var (row, value) in values.Index().Where(cell => !sparse || cell.Item is not null))
        {
            if (sparse)
                json.WritePropertyName($"{row}");

            // A script's numbers cannot hold a long id.
            GeoJsonWriter.WriteValue(json, value is long and (> 1L << 53 or < -(1L << 53)) ? $"{value}" : value);
        }
        if (sparse)
            json.WriteEndObject();
        else
            json.WriteEndArray();
        json.WriteEndArray();
    }

    private static void WriteShapes(Utf8JsonWriter json, IEnumerable<GeoPoint[]> shapes, double meridian)
    {
        json.WriteStartArray("shapes");
        long x = 0,
            y = 0;
        foreach (var shape in shapes)
        {
            json.WriteStartArray();
            foreach (var point in shape)
            {
                long nextX = (long)Math.Round(point.Around(meridian).X * StepsPerDegree),
                    nextY = (long)Math.Round(point.Y * StepsPerDegree);
                json.WriteNumberValue(nextX - x);
                json.WriteNumberValue(nextY - y);
                (x, y) = (nextX, nextY);
            }
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    /// <summary>Simplifies more and more, dropping lines shorter than the tolerance, until the background fits its budget.</summary>
    private static List<GeoPoint[]> Thinned(Layer background)
    {
        var lines = background.Rows.Select(row => row.Points).ToList();
        for (double metres = 1; metres == 1 || lines.Sum(line => (long)line.Length) > MostBackgroundPoints; metres *= 3)
            lines =
            [
                .. lines
                    .Select(line => Drawing.Simplified(line, metres))
                    .Where(line => line.Length > 2 || Geodesic.Length(line) > metres),
            ];
        return lines;
    }
}
