using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>
/// The layers as JSON for the report's map, kept small for the largest designs: points are steps in millionths of a
/// degree, lines in trenches borrow the trenches' shapes, and the background is thinned.
/// </summary>
internal static class ReportData
{
    private const double StepsPerDegree = 1e6;
    private const int MostBackgroundPoints = 300_000;

    // A script's numbers cannot hold a larger integer, such as a long id.
    private const long LargestExactInteger = 1L << 53;

    private static readonly JsonSerializerOptions StyleAsJson = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static string Write(DrawnDesign drawn)
    {
        var extent = drawn.Design.Network.Extent();
        using var bytes = new MemoryStream();

        // The encoder escapes "<", so no text can end the script element that this goes into.
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = GeoJsonWriter.Encoder }))
        {
            json.WriteStartObject();
            WriteHead(json, drawn.Design.Chain, extent);
            json.WriteStartArray("layers");
            foreach (var layer in drawn.Layers.Where(layer => !layer.Schema.IsOnlyListed))
                WriteLayer(json, layer, extent.Centre.X);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void WriteHead(Utf8JsonWriter json, string chain, Box extent)
    {
        double[] sides = [extent.West, extent.South, extent.East, extent.North];
        var limits = new
        {
            Style.FullLanesScale,
            Style.NarrowestLanes,
            Style.MostWidening,
        };
        json.WriteString("chain", chain);
        json.WritePropertyName("extent");
        JsonSerializer.Serialize(json, sides);
        json.WritePropertyName("limits");
        JsonSerializer.Serialize(json, limits, StyleAsJson);
    }

    private static void WriteLayer(Utf8JsonWriter json, Layer layer, double meridian)
    {
        var schema = layer.Schema;
        json.WriteStartObject();
        json.WriteString("name", schema.Name);
        json.WriteString("title", schema.Title);
        json.WriteString("kind", schema.Kind.ToString().ToLowerInvariant());
        json.WriteBoolean("background", schema.IsBackground);
        json.WritePropertyName("style");
        JsonSerializer.Serialize(json, schema.Style, StyleAsJson);
        json.WritePropertyName("themes");
        JsonSerializer.Serialize(json, schema.Themes, StyleAsJson);

        json.WriteStartArray("columns");
        foreach (var (position, field) in schema.Fields.Index())
            WriteColumn(json, field.Name, [.. layer.Rows.Select(row => row.Values[position])]);
        json.WriteEndArray();

        WriteGeometry(json, layer, meridian);
        json.WriteEndObject();
    }

    /// <summary>A mostly empty column, as an OpenStreetMap tag is, lists only the rows that have a value.</summary>
    private static void WriteColumn(Utf8JsonWriter json, string name, object?[] values)
    {
        bool isSparse = 3 * values.Count(value => value is not null) < values.Length;
        json.WriteStartArray();
        json.WriteStringValue(name);
        if (isSparse)
            WriteValuesByRow(json, values);
        else
            WriteAllValues(json, values);
        json.WriteEndArray();
    }

    private static void WriteValuesByRow(Utf8JsonWriter json, object?[] values)
    {
        json.WriteStartObject();
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] is null)
                continue;
            json.WritePropertyName($"{row}");
            WriteValue(json, values[row]);
        }
        json.WriteEndObject();
    }

    private static void WriteAllValues(Utf8JsonWriter json, object?[] values)
    {
        json.WriteStartArray();
        foreach (object? value in values)
            WriteValue(json, value);
        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        bool isTooLarge = value is long and (> LargestExactInteger or < -LargestExactInteger);
        GeoJsonWriter.WriteValue(json, isTooLarge ? $"{value}" : value);
    }

    private static void WriteGeometry(Utf8JsonWriter json, Layer layer, double meridian)
    {
        if (layer.Schema.IsBackground)
        {
            WriteShapes(json, Thinned(layer), meridian);
        }
        else if (layer.Schema.Kind == LayerKind.Polygons)
        {
            // Each ring is a shape, and this says how many of them each feature takes.
            json.WritePropertyName("rings");
            JsonSerializer.Serialize(json, layer.Rows.Select(row => row.Rings.Length));
            WriteShapes(json, layer.Rows.SelectMany(row => row.Rings), meridian);
        }
        else if (layer.Schema.Kind != LayerKind.Table && !FollowsTrenches(layer))
        {
            WriteShapes(json, layer.Rows.Select(row => row.Points), meridian);
        }
    }

    /// <summary>The drops of an estimate have the field, and nothing in it.</summary>
    private static bool FollowsTrenches(Layer layer) =>
        layer.Has("trenches") && (!layer.Has("from_node") || layer.Rows.All(row => row["from_node"] is not null));

    /// <summary>Each point is the step from the one before it, from one shape to the next too.</summary>
    private static void WriteShapes(Utf8JsonWriter json, IEnumerable<GeoPoint[]> shapes, double meridian)
    {
        long lastX = 0;
        long lastY = 0;
        json.WriteStartArray("shapes");
        foreach (var shape in shapes)
        {
            json.WriteStartArray();
            foreach (var point in shape)
            {
                long x = (long)Math.Round(point.Around(meridian).X * StepsPerDegree);
                long y = (long)Math.Round(point.Y * StepsPerDegree);
                json.WriteNumberValue(x - lastX);
                json.WriteNumberValue(y - lastY);
                lastX = x;
                lastY = y;
            }
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    /// <summary>Simplifies the roads with a growing tolerance, until they have few enough points.</summary>
    private static List<GeoPoint[]> Thinned(Layer background)
    {
        double metres = 1;
        var lines = Simplify(background.Rows.Select(row => row.Points), metres);
        while (lines.Sum(line => (long)line.Length) > MostBackgroundPoints)
        {
            metres *= 3;
            lines = Simplify(lines, metres);
        }
        return lines;
    }

    /// <summary>A straight line that is shorter than the tolerance is dropped.</summary>
    private static List<GeoPoint[]> Simplify(IEnumerable<GeoPoint[]> lines, double metres)
    {
        var simplified = lines.Select(line => MapGeometry.Simplified(line, metres));
        return [.. simplified.Where(line => line.Length > 2 || Geodesic.Length(line) > metres)];
    }
}
